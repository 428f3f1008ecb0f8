package cli

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/internal/hosting/site"
)

// release is set by the linker when scripts/release is given a version.
var release = "0.1.0"

func version() string { return release }

func newServe() *cobra.Command {
	var address string
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Serve the playground",
		Long: `Serve the playground and print its address. The page does all the work:
no model is sent to this server. Ctrl+C stops it.`,
		Example: `  leash serve
  leash serve --addr 127.0.0.1:0    # any free port`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return serve(cmd, address) },
	}
	cmd.Flags().StringVar(&address, "addr", "127.0.0.1:8844", "the `host:port` to listen on")
	return cmd
}

func serve(cmd *cobra.Command, address string) error {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
	defer stop()
	// A bad address is reported before the build, and the port opens only when there is a site to serve.
	probe, err := listen(address)
	if err != nil {
		return err
	}
	if err := probe.Close(); err != nil {
		return err
	}
	files, err := site.Open(ctx, cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	listener, err := listen(address)
	if err != nil {
		return err
	}
	server := &http.Server{Handler: site.Handler(files), ReadHeaderTimeout: 10 * time.Second}
	context.AfterFunc(ctx, func() { _ = server.Close() })
	_, _ = fmt.Fprintf(cmd.OutOrStdout(), "The playground is at http://%s/\n", browsable(listener.Addr()))
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func listen(address string) (net.Listener, error) {
	listener, err := net.Listen("tcp", address)
	if err == nil {
		return listener, nil
	}
	if refusal, ok := errors.AsType[*os.SyscallError](err); ok {
		err = refusal.Err
	}
	return nil, fmt.Errorf("cannot listen on %s: %w\nChoose another host:port with --addr; --addr 127.0.0.1:0 takes any free port", address, err)
}

// browsable names loopback in place of "every interface", which a browser cannot open.
func browsable(address net.Addr) string {
	if tcp, ok := address.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return fmt.Sprintf("127.0.0.1:%d", tcp.Port)
	}
	return address.String()
}
