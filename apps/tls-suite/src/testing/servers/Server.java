// An echo server on JSSE. Usage: java Server.java PORT CLIENT_CERTIFICATE (KIND CERTIFICATE KEY)...
import java.io.*;
import java.net.*;
import java.nio.file.*;
import java.security.*;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import javax.net.ssl.*;

public class Server {
  public static void main(String[] args) throws Exception {
    KeyStore own = emptyStore();
    for (int i = 2; i < args.length; i += 3) {
      byte[] key = Base64.getMimeDecoder().decode(Files.readString(Path.of(args[i + 2])).replaceAll("-----.*-----", ""));
      PrivateKey privateKey = KeyFactory.getInstance(args[i]).generatePrivate(new PKCS8EncodedKeySpec(key));
      own.setKeyEntry(args[i], privateKey, new char[0], new Certificate[] {certificate(args[i + 1])});
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
    keys.init(own, new char[0]);
    KeyStore trusted = emptyStore();
    trusted.setCertificateEntry("client", certificate(args[1]));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("SunX509");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);

    int port = Integer.parseInt(args[0]);
    var server = (SSLServerSocket) context.getServerSocketFactory().createServerSocket(port, 100, InetAddress.getLoopbackAddress());
    server.setWantClientAuth(true);
    while (true) {
      Socket client = server.accept();
      new Thread(() -> echo(client)).start();
    }
  }

  static void echo(Socket client) {
    try (client) {
      client.setTcpNoDelay(true);
      client.getInputStream().transferTo(client.getOutputStream());
    } catch (IOException | RuntimeException refusal) {
      // Most handshakes are meant to fail.
    }
  }

  static KeyStore emptyStore() throws Exception {
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  static Certificate certificate(String path) throws Exception {
    return CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(Files.readAllBytes(Path.of(path))));
  }
}
