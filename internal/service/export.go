package service

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/archive"
	"github.com/leash-des/leash/internal/formats"
)

// OpExport makes a file to download.
const OpExport = "export"

// What can be exported.
const (
	ExportModel        = "model"
	ExportSupconGoal   = "supcon"
	ExportSupconMarked = "supcon-marked"
	ExportGuards       = "guards"
	ExportGoal         = "goal"
	ExportRanks        = "ranks"
	ExportController   = "controller"
)

// MaxDownload bounds an export, in megabytes: it is copied several times on its way to the page.
const MaxDownload = 64

var errTooLarge = fmt.Errorf("the file would pass the page's limit of %d MB; the leash command writes files of any size", MaxDownload)

// ExportArgs say what to export, and in which of the engine's formats.
type ExportArgs struct {
	What   string `json:"what"`
	Format string `json:"format"`
	// Prefix starts the names in a C header.
	Prefix string `json:"prefix,omitempty"`
}

// An Export is a file's content. Several files come as one zip archive.
type Export struct {
	Extension string              `json:"extension"`
	Data      []byte              `json:"data"`
	Warnings  []engine.Diagnostic `json:"warnings"`
}

func init() { handle(OpExport, export) }

// A download is a buffer that refuses to grow past MaxDownload.
type download struct{ data bytes.Buffer }

func (d *download) Write(p []byte) (int, error) {
	if d.data.Len()+len(p) > MaxDownload<<20 {
		return 0, errTooLarge
	}
	return d.data.Write(p)
}

func export(c *Call, args ExportArgs) (Export, error) {
	result := Export{Extension: formats.Named(args.Format).Extension()}
	var out download
	var err error
	switch args.What {
	case ExportGoal:
		err = exportGoal(c, &out)
	case ExportGuards:
		err = exportGuards(c, &out)
	case ExportRanks:
		err = exportRanks(c, &out, args.Format)
	case ExportController:
		err = exportController(c, &out, args)
	default:
		err = result.writeModel(c, &out, args)
	}
	result.Data = out.data.Bytes()
	return result, err
}

func exportGoal(c *Call, out *download) error {
	s, err := c.Scenario()
	if err != nil {
		return err
	}
	a, err := s.Automaton(c, c.Options())
	if err != nil {
		return err
	}
	return a.WriteHOA(out)
}

func exportRanks(c *Call, out *download, format string) error {
	solution, err := c.Solution()
	if err != nil {
		return err
	}
	return solution.WriteRanks(c, out, format)
}

func exportController(c *Call, out *download, args ExportArgs) error {
	solution, err := c.Solution()
	if err != nil {
		return err
	}
	program, err := solution.Controller(c, args.Format, args.Prefix)
	if err != nil {
		return err
	}
	_, err = out.Write(program)
	return err
}

func (e *Export) writeModel(c *Call, out *download, args ExportArgs) error {
	s, err := c.Scenario()
	if err == nil && args.What != ExportModel {
		s, err = classicalModel(c, args.What == ExportSupconMarked)
	}
	if err != nil {
		return err
	}
	var files []engine.File
	if files, e.Warnings, err = s.Export(args.Format); err != nil {
		return err
	}
	if len(files) > 1 {
		e.Extension = "zip"
		return archive.Zip(out, files)
	}
	_, err = out.Write(files[0].Data)
	return err
}

func classicalModel(c *Call, marked bool) (*engine.Scenario, error) {
	classical, err := supcon(c, marked)
	switch {
	case err != nil:
		return nil, err
	case classical.Size.States == 0:
		return nil, errors.New("the classical supervisor is empty, so there is nothing to export")
	case classical.Size.Transitions > MaxDownload<<20/16:
		// A transition takes some 16 bytes at least, and a model is written whole before it is measured.
		return nil, fmt.Errorf("the supervisor has %v transitions, which as one automaton would pass the page's limit of %d MB%s",
			classical.Report().Size.Transitions, MaxDownload, smallerForm(classical, marked))
	}
	return classical.Export(c)
}

// smallerForm offers the guards, where the supervisor has them.
func smallerForm(classical *engine.Classical, marked bool) string {
	if marked && classical.Estimates.States == 0 {
		return "; export it as guards"
	}
	return ""
}
