//! Mistakes in a declaration, and what the compiler says about each.

#[test]
fn mistakes_are_compile_errors() {
    trybuild::TestCases::new().compile_fail("compile-fail/*.rs");
}
