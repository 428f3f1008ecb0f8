//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"

	"github.com/leash-des/leash/engine/internal/reference"
)

// A timing is a median time, and the most memory that any of the runs held.
// The zero timing stands for one that was not taken.
type timing struct {
	time time.Duration
	peak int64
}

func (t timing) String() string {
	switch {
	case t.time == 0:
		return "-"
	case t.time < time.Second:
		return fmt.Sprintf("%.3g ms", float64(t.time)/float64(time.Millisecond))
	}
	return fmt.Sprintf("%.3g s", t.time.Seconds())
}

func median(times []time.Duration) time.Duration {
	slices.Sort(times)
	return times[len(times)/2]
}

// measure times a whole process several times, and checks its output each time.
func measure(times int, check func([]byte) error, command ...string) (timing, error) {
	var t timing
	var all []time.Duration
	for range times {
		var stderr bytes.Buffer
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stderr = &stderr
		began := time.Now()
		out, err := cmd.Output()
		all = append(all, time.Since(began))
		if err == nil {
			err = check(out)
		}
		if err != nil {
			return t, fmt.Errorf("%.200s: %w\n%s", cmd, err, &stderr)
		}
		if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok && runtime.GOOS == "darwin" {
			t.peak = max(t.peak, usage.Maxrss)
		} else if ok {
			t.peak = max(t.peak, usage.Maxrss*1024)
		}
	}
	t.time = median(all)
	return t, nil
}

// holds returns the check that output is JSON with every field of want.
func holds(want any) func([]byte) error {
	return func(out []byte) error {
		if !reference.Agrees(json.RawMessage(out), want) {
			return fmt.Errorf("wrong answer %s, want %s", out, want)
		}
		return nil
	}
}

// expected returns the known answer of a command on an input.
func expected(name, command string) (json.RawMessage, error) {
	data, err := os.ReadFile(inputs + "expected.json")
	if err != nil {
		return nil, err
	}
	var all map[string]map[string]json.RawMessage
	err = json.Unmarshal(data, &all)
	return all[name+".leash"][command], err
}

// ratios gathers how many times faster one thing was than another.
type ratios []float64

func (r *ratios) add(slow, fast timing) string {
	if slow.time == 0 {
		return "-"
	}
	ratio := float64(slow.time) / float64(fast.time)
	*r = append(*r, ratio)
	return fineRatio(ratio)
}

func (r *ratios) geometricMean() string {
	if len(*r) == 0 {
		return "-"
	}
	return "**" + fineRatio(r.mean()) + "**"
}

// mean is the geometric mean.
func (r *ratios) mean() float64 {
	sum := 0.0
	for _, ratio := range *r {
		sum += math.Log(ratio)
	}
	return math.Exp(sum / float64(len(*r)))
}
