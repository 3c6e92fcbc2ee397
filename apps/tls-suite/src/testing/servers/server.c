// An echo server on mbedTLS 2, with a process for each connection. Usage: server PORT (CERTIFICATE KEY)...
#include <mbedtls/net_sockets.h>
#include <mbedtls/ssl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/random.h>
#include <unistd.h>

static int random_bytes(void *unused, unsigned char *bytes, size_t length) {
  return getrandom(bytes, length, 0) != (ssize_t)length;
}

static void echo(mbedtls_ssl_config *config, mbedtls_net_context *client) {
  mbedtls_ssl_context ssl;
  unsigned char buffer[1024];
  int result = 1;
  setsockopt(client->fd, IPPROTO_TCP, TCP_NODELAY, &result, sizeof result);
  mbedtls_ssl_init(&ssl);
  mbedtls_ssl_setup(&ssl, config);
  mbedtls_ssl_set_bio(&ssl, client, mbedtls_net_send, mbedtls_net_recv, NULL);
  if (mbedtls_ssl_handshake(&ssl) != 0) return;
  // An empty record reads as 0, and so does the end of the connection. The library allows few such records in a row.
  for (int empty = 0; empty < 4 && (result = mbedtls_ssl_read(&ssl, buffer, sizeof buffer)) >= 0;) {
    empty = result == 0 ? empty + 1 : 0;
    if (result > 0) mbedtls_ssl_write(&ssl, buffer, result);
  }
  if (result == MBEDTLS_ERR_SSL_PEER_CLOSE_NOTIFY) mbedtls_ssl_close_notify(&ssl);
}

int main(int argc, char **argv) {
  mbedtls_ssl_config config;
  mbedtls_net_context listener, client;
  mbedtls_ssl_config_init(&config);
  mbedtls_ssl_config_defaults(&config, MBEDTLS_SSL_IS_SERVER, MBEDTLS_SSL_TRANSPORT_STREAM, MBEDTLS_SSL_PRESET_DEFAULT);
  mbedtls_ssl_conf_rng(&config, random_bytes, NULL);
  for (int i = 2; i < argc; i += 2) {
    mbedtls_x509_crt *certificate = calloc(1, sizeof *certificate);
    mbedtls_pk_context *key = calloc(1, sizeof *key);
    if (mbedtls_x509_crt_parse_file(certificate, argv[i]) || mbedtls_pk_parse_keyfile(key, argv[i + 1], NULL)) return 1;
    mbedtls_ssl_conf_own_cert(&config, certificate, key);
  }
  signal(SIGCHLD, SIG_IGN);
  if (mbedtls_net_bind(&listener, "127.0.0.1", argv[1], MBEDTLS_NET_PROTO_TCP)) return 1;
  while (mbedtls_net_accept(&listener, &client, NULL, 0, NULL) == 0) {
    if (fork() == 0) {
      close(listener.fd);
      echo(&config, &client);
      _exit(0);
    }
    close(client.fd);
  }
  return 1;
}
