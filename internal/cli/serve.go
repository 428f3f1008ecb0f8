package cli

import "github.com/spf13/cobra"

func version() string { return "development" }

func newServe() *cobra.Command {
	return &cobra.Command{Use: "serve", RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() }}
}
