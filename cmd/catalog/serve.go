package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/store"
)

const defaultListen = "127.0.0.1:8474"

func serveCommand() *urfave.Command {
	return &urfave.Command{
		Name:     "serve",
		Category: onCatalogue,
		Usage:    "explore the catalogue in a browser",
		Description: "Serves a read-only site to this machine alone, and prints its address. Ctrl-C stops it.\n" +
			"The address has a token, which is new in each run. Whoever has it can read the catalogue.\n\n" +
			"Example:\n  catalog serve --listen localhost:8000",
		Flags: append([]urfave.Flag{
			&urfave.StringFlag{
				Name:        "listen",
				Usage:       "listen on `ADDRESS`, a loopback host and a port",
				DefaultText: defaultListen + ", else a free port",
			},
		}, cli.ConnectionFlags()...),
		Action: runServe,
	}
}

func runServe(c *urfave.Context) error {
	listener, err := listen(c)
	if err != nil {
		return err
	}
	defer listener.Close()
	return cli.WithStore(c, func(stored *store.Catalogue) error {
		catalogue := query.New(stored.Driver(), stored.Database())
		// A wrong password or a dead server should stop the command, and not each page.
		if _, err := catalogue.Models(c.Context); err != nil {
			return err
		}
		token := rand.Text()
		fmt.Fprintf(c.App.Writer, "http://%s/?%s=%s\n", listener.Addr(), web.TokenParameter, token)
		fmt.Fprintln(c.App.ErrWriter, "Open that address in a browser. Ctrl-C stops the explorer.")
		return serve(c.Context, listener, web.NewExplorer(catalogue, stored.Explain, token))
	})
}

// listen opens the address of --listen. The explorer encrypts nothing, so that must be loopback.
func listen(c *urfave.Context) (net.Listener, error) {
	address := cmp.Or(c.String("listen"), defaultListen)
	host, port, splitErr := net.SplitHostPort(address)
	_, portErr := strconv.ParseUint(port, 10, 16)
	if splitErr != nil || portErr != nil {
		return nil, cli.UsageErrorf(c, "--listen takes a host and a port, such as %s, not %q", defaultListen, address)
	}
	host = cmp.Or(host, "127.0.0.1")
	if !web.Loopback(host) {
		return nil, cli.UsageErrorf(c, "the explorer encrypts nothing, so it listens on loopback only, not on %s\n"+
			"    From another machine, forward the port with ssh -L, or run catalog serve there with --uri.", host)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(host, port))
	if err != nil && c.String("listen") == "" {
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, fmt.Errorf("%w\n    Choose another port with --listen; 0 takes a free one", err)
	}
	return listener, nil
}

// serve answers requests until ctx is done, which also cancels those under way.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		BaseContext:       func(net.Listener) context.Context { return ctx },
	}
	// The explorer only reads, so no request need be waited for.
	context.AfterFunc(ctx, func() { _ = server.Close() })
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
