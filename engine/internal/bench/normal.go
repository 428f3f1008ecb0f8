//go:build unix

package main

import "encoding/json"

// normalTable times the supremal controllable, normal and nonblocking supervisor.
func normalTable() error {
	const input = "line-6-hidden"
	heading("`supcon --marked` with hidden events", "Input", "libFAUDES", "`leash`", "Ratio")
	want := json.RawMessage(`{"supervisor":{"states":3072,"transitions":16384}}`)
	ours, err := measure(*repeat, holds(want), *leash, "supcon", "--marked", "--json", inputs+input+".leash")
	if err != nil {
		return err
	}
	var peer timing
	if *faudes != "" {
		// SupConNorm does not minimise, and gives its language in more states than the closed loop has.
		peer, err = measureSupconPeer(input, json.RawMessage(`{"supervisor":{"states":6592,"transitions":35824}}`))
		if err != nil {
			return err
		}
	}
	row("`"+input+"`", peer.String(), ours.String(), new(ratios).add(peer, ours))
	return nil
}
