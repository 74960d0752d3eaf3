//! Forgiving comparison of names, for look-ups and for "did you mean".

/// Drops letter case and punctuation: `C.1.2` and `c12` are spelled the same.
pub fn spelling(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_uppercase()).collect()
}

/// The candidate that is spelled most like `name`, if a slip or two could make one of the other.
pub fn nearest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let name = spelling(name);
    let distance = |candidate: &S| {
        let candidate = spelling(candidate.as_ref());
        let shared = name.bytes().zip(candidate.bytes()).take_while(|(a, b)| a == b).count();
        (strsim::damerau_levenshtein(&name, &candidate), usize::MAX - shared)
    };
    candidates
        .into_iter()
        .min_by_key(&distance)
        .filter(|nearest| distance(nearest).0 <= (name.len() / 3).max(1))
}
