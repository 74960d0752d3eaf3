import java.io.FileInputStream;
import java.io.PrintStream;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import javax.security.auth.x500.X500Principal;

/** Prints a line for each certificate file: its subject in Java's four formats, with tabs between. */
class Subjects {
    public static void main(String[] files) throws Exception {
        PrintStream out = new PrintStream(System.out, true, "UTF-8");
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        for (String file : files) {
            try (FileInputStream input = new FileInputStream(file)) {
                X500Principal name = ((X509Certificate) factory.generateCertificate(input)).getSubjectX500Principal();
                out.println(String.join("\t", name.toString(), name.getName(), name.getName("RFC1779"), name.getName("CANONICAL")));
            }
        }
    }
}
