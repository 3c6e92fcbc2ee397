// A web server on net/http, with HTTP/2. Usage: server PORT (CERTIFICATE KEY)...
package main

import (
	"crypto/tls"
	"io"
	"log"
	"net/http"
	"os"
)

func main() {
	config := &tls.Config{ClientAuth: tls.RequestClientCert}
	for i := 2; i < len(os.Args); i += 2 {
		certificate, err := tls.LoadX509KeyPair(os.Args[i], os.Args[i+1])
		if err != nil {
			log.Fatal(err)
		}
		config.Certificates = append(config.Certificates, certificate)
	}
	server := &http.Server{Addr: "127.0.0.1:" + os.Args[1], TLSConfig: config, ErrorLog: log.New(io.Discard, "", 0)}
	log.Fatal(server.ListenAndServeTLS("", ""))
}
