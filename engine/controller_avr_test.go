//go:build !js

package engine_test

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/leash-des/leash/engine"
)

// arduino is where Debian's arduino-core-avr puts the Arduino library.
const arduino = "/usr/share/arduino/hardware/arduino/avr/"

// buildSketch builds sketch.cpp for an Uno, as the Arduino IDE does.
func (r *rig) buildSketch() {
	args := []string{
		"-mmcu=atmega328p", "-DF_CPU=16000000L", "-Os", "-flto", "-fno-exceptions", "-Wl,--gc-sections",
		"-I" + arduino + "cores/arduino", "-I" + arduino + "variants/standard",
	}
	r.run("", "avr-g++", append(args, "-std=gnu++11", "-Wall", "-Wextra", "-Werror", "-c", "sketch.cpp")...)
	r.run("", "avr-gcc", append(args, "-c", arduino+"cores/arduino/wiring.c", arduino+"cores/arduino/hooks.c")...)
	args = append(args, "-std=gnu++11", "-o", "sketch.elf", "sketch.o", "wiring.o", "hooks.o")
	for _, name := range strings.Fields("main HardwareSerial HardwareSerial0 Print WMath abi") {
		args = append(args, arduino+"cores/arduino/"+name+".cpp")
	}
	r.run("", "avr-g++", args...)
}

// simulate runs the sketch until it prints "done", and returns each event and rank that it printed.
func (r *rig) simulate() (steps [][]string) {
	ctx, stop := context.WithTimeout(r.Context(), 2*time.Minute)
	defer stop()
	cmd := exec.CommandContext(ctx, "simavr", "-m", "atmega328p", "-f", "16000000", "sketch.elf")
	cmd.Dir = r.folder
	lines := bufio.NewScanner(must(cmd.StderrPipe()))
	if err := cmd.Start(); err != nil {
		r.Fatal(err)
	}
	// The simulator colours what comes from the serial port, and shows a line's end as dots.
	step := regexp.MustCompile(`\x1b\[32m(\w+) (\d+)\.`)
	for lines.Scan() && !strings.Contains(lines.Text(), "done") {
		if found := step.FindStringSubmatch(lines.Text()); found != nil {
			steps = append(steps, found[1:])
		}
	}
	stop()
	_ = cmd.Wait() // A sketch never ends by itself.
	return steps
}

func TestTheManualsSketchRunsOnAnArduino(t *testing.T) {
	t.Parallel()
	manual := string(must(os.ReadFile("../docs/controllers.md")))
	sketch := regexp.MustCompile("(?s)```cpp file=robot.ino\n(.*?)```").FindStringSubmatch(manual)[1]
	for _, form := range []string{engine.Explicit, engine.Symbolic} {
		s := solvedOn(t, string(must(os.ReadFile("../examples/surveillance.leash"))), form)
		r := newRig(t)
		header := must(s.Controller(t.Context(), "c", "sup"))
		r.write("sup.h", header)
		r.write("sketch.cpp", []byte("#include <Arduino.h>\n"+sketch))
		r.buildSketch()

		v := must(s.Supervisor())
		for _, step := range r.simulate() {
			if err := v.Step(step[0]); err != nil || strconv.Itoa(v.Current().Rank) != step[1] {
				t.Fatalf("%s: the Arduino printed %v, at %+v: %v", form, step, v.Current(), err)
			}
		}
		if now := v.Current(); !now.Done || now.Step <= s.Result().Rank {
			t.Errorf("%s: the run did not wander and then end: %+v", form, now)
		}
		lists := regexp.MustCompile(`(?m)^\w+ (\w) .*sup_\w+_list`).FindAllStringSubmatch(r.run("", "avr-nm", "sketch.elf"), -1)
		for _, list := range lists {
			if list[1] != "t" {
				t.Errorf("%s is not in flash", list[0])
			}
		}
		if len(lists) == 0 {
			t.Error("the sketch has no tables")
		}
		if form == engine.Explicit {
			r.checkFigures(manual, string(header))
		}
	}
}

// checkFigures allows for another version of the compiler.
func (r *rig) checkFigures(manual, header string) {
	var text, data, bss float64
	_, sizes, _ := strings.Cut(r.run("", "avr-size", "sketch.elf"), "\n")
	must(fmt.Sscan(sizes, &text, &data, &bss))
	figure := func(in, unit string) float64 {
		return must(strconv.ParseFloat(regexp.MustCompile(`(\d+) bytes of ` + unit).FindStringSubmatch(in)[1], 64))
	}
	for unit, measured := range map[string]float64{"flash": text + data, "RAM": data + bss, "that flash": figure(header, "constants")} {
		r.Logf("%v bytes of %s", measured, unit)
		if stated := figure(manual, unit); math.Abs(stated-measured) > measured/10 {
			r.Errorf("the manual says %v bytes of %s, and it is %v", stated, unit, measured)
		}
	}
}
