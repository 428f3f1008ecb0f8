//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/leash-des/leash/engine"
)

var (
	escet     = flag.String("escet", "", "the `path` of a launcher for ESCET's cifdatasynth")
	cifFolder = flag.String("cif-models", "../shared/formats/cif", "the `folder` of ESCET's models, with answers.tsv")
)

// A cifModel is a row of answers.tsv.
type cifModel struct {
	name, path, states string
	// recorded is ESCET's time on another day, and perhaps another machine.
	recorded timing
}

// Every model is run as ESCET's own benchmark scripts write the supervisor, and with its states counted.
var escetOptions = []string{"-t", "nodes", "--forward-reach=on", "--stats=ctrl-sys-states", "-o", "build/bench/supervisor.cif"}

// The authors of wafer_scanner chose these too. With them ESCET takes waferTime, a sixth of what answers.tsv has.
var waferOptions = []string{
	"--bdd-cache-ratio=0.1", "--backward-edge-order=sorted", "--forward-edge-order=reverse-sorted", "--fixed-point-order=reach-nonblock-ctrl",
	"--adv-var-order=sorted(effect=var-order)->model(effect=representations)->force(relations=legacy,metric=total-span)->slidwin(relations=legacy,metric=total-span)",
}

const waferTime = 8 * time.Second

func (m cifModel) isWafer() bool { return strings.HasPrefix(m.name, "wafer_scanner") }

func cifTable() error {
	models, err := cifModels()
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Printf("\nThe table of CIF models is left out: there is no %s.\n", *cifFolder)
		return nil
	}
	if err != nil {
		return err
	}
	peerName := "ESCET"
	if *escet == "" {
		peerName = "ESCET, as recorded"
	}
	heading("`supcon --marked` on ESCET's models", "Model", "Supervisor's states", peerName, "`leash`", "Ratio", "`leash.js`, loading included", "Ratio")
	var natively, inBrowser ratios
	for _, m := range models {
		ours, ourErr := measure(*repeat, m.isAnswer, *leash, "supcon", "--marked", "--json", m.path)
		browser, browserErr := m.measureInBrowser()
		peer, peerErr := m.measureEscet()
		if err := errors.Join(ourErr, browserErr, peerErr); err != nil {
			return fmt.Errorf("%s: %w", m.name, err)
		}
		natively.add(peer, ours)
		inBrowser.add(peer, browser)
		row("`"+m.name+"`", m.states, peer.String(), ours.String(), natively.last(), browser.String(), inBrowser.last())
	}
	row("geometric mean", "", "", "", "**"+fineRatio(natively.mean())+"**", "", "**"+fineRatio(inBrowser.mean())+"**")
	return nil
}

func (r *ratios) last() string { return fineRatio((*r)[len(*r)-1]) }

// fineRatio keeps a decimal on a ratio near 1, where it matters who is ahead.
func fineRatio(ratio float64) string {
	if math.Round(ratio) < 10 {
		return fmt.Sprintf("%.1f×", ratio)
	}
	return fmt.Sprintf("%.0f×", ratio)
}

func cifModels() ([]cifModel, error) {
	data, err := os.ReadFile(filepath.Join(*cifFolder, "answers.tsv"))
	if err != nil {
		return nil, err
	}
	var models []cifModel
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		cells := strings.Split(line, "\t")
		if len(cells) < 4 {
			return nil, fmt.Errorf("expected a model, a file, a count and seconds, found %q", line)
		}
		seconds, err := strconv.ParseFloat(cells[3], 64)
		if err != nil {
			return nil, err
		}
		m := cifModel{cells[0], filepath.Join(*cifFolder, cells[1]), cells[2], timing{time: time.Duration(seconds * float64(time.Second))}}
		if m.isWafer() {
			m.recorded.time = waferTime
		}
		models = append(models, m)
	}
	return models, nil
}

// isAnswer checks the count in Leash's JSON, digit by digit.
func (m cifModel) isAnswer(out []byte) error {
	var answer struct{ Supervisor struct{ States json.Number } }
	if err := json.Unmarshal(out, &answer); err != nil {
		return err
	}
	if count := answer.Supervisor.States.String(); count != m.states {
		return fmt.Errorf("wrong answer: %s states, want %s", count, m.states)
	}
	return nil
}

var escetCount = regexp.MustCompile(`exactly ([\d,]+) state`)

func (m cifModel) measureEscet() (timing, error) {
	if *escet == "" {
		return m.recorded, nil
	}
	command := slices.Concat([]string{*escet, m.path}, escetOptions)
	if m.isWafer() {
		command = append(command, waferOptions...)
	}
	return measure(*peerRuns, func(out []byte) error {
		found := escetCount.FindSubmatch(out)
		if found == nil {
			return fmt.Errorf("no count in %s", out)
		}
		got, _ := strconv.ParseFloat(strings.ReplaceAll(string(found[1]), ",", ""), 64)
		want, _ := strconv.ParseFloat(m.states, 64)
		if !nearly(got, want) {
			return fmt.Errorf("wrong answer from ESCET: %s states, want %s", found[1], m.states)
		}
		return nil
	}, command...)
}

// measureInBrowser counts loading the module, converting the files, and solving.
func (m cifModel) measureInBrowser() (timing, error) {
	paths, err := m.files()
	if err != nil {
		return timing{}, err
	}
	_, cold, err := measureLibrary(m.isAnswer, paths...)
	return cold, err
}

// files returns the model's file, and all that it imports.
func (m cifModel) files() ([]string, error) {
	var paths []string
	find := func(from, relative string) (engine.File, error) {
		path := filepath.Join(filepath.Dir(from), relative)
		if !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
		data, err := os.ReadFile(path)
		return engine.File{Name: path, Data: data}, err
	}
	first, err := find(m.path, filepath.Base(m.path))
	if err == nil {
		_, err = engine.Load([]engine.File{first}, engine.Overrides{Find: find})
	}
	return paths, err
}
