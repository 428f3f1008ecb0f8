package cli

import (
	"os"
	"path/filepath"
	"testing"
)

func TestInstanceFindsItsModule(t *testing.T) {
	const folder = "../../engine/internal/format/testdata/"
	wantOutput(t, 0, "const carts = 3\n", "", "convert", folder+"ring.wmod", "--set", "carts=3", "--to", "leash")
	wantOutput(t, 0, `"events":4,`, "", "check", "--json", folder+"cart.wmod", folder+"ring.wmod")

	ring, err := os.ReadFile(folder + "ring.wmod")
	alone := filepath.Join(t.TempDir(), "ring.wmod")
	if err != nil || os.WriteFile(alone, ring, 0o600) != nil {
		t.Fatal("cannot copy the module")
	}
	wantOutput(t, 2, "", "the module cart is missing", "check", alone)
	wantOutput(t, 0, `"events":4,`, "", "check", "--json", alone, folder+"cart.wmod")
}

func TestMessagesNameTheirFlags(t *testing.T) {
	valve := filepath.Join(t.TempDir(), "Valve.fsm")
	if err := os.WriteFile(valve, []byte("1\n\ns 1 1\nstick s uc uo\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	wantOutput(t, 0, "uncontrollable stick", "; --keep-unobservable keeps them", "convert", valve, "--to", "leash")
	wantOutput(t, 0, "unobservable stick", "", "convert", valve, "--to", "leash", "--keep-unobservable")
	wantOutput(t, 0, "states", "; --block-absent forbids them", "supcon", "--marked", pressADS, "--spec", "-")
}
