package cli

import (
	"errors"
	"io"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/hosting/site"
	"github.com/leash-des/leash/internal/scorm"
	"github.com/leash-des/leash/internal/task"
)

// A packaging is the flags of the package command.
type packaging struct{ task, question, path string }

func newPackage() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "package FILE... --task TASK -o lesson.zip",
		Short: "Make an exercise into a SCORM 1.2 package",
		Long: `Package writes one zip, for a course system such as Moodle. It holds the
playground, needs no other host, and reports the student's best score.

The student of each task:
  patterns     picks the control pattern at each step
  blind        does so with the ranks hidden
  ranks        writes the rank of each state of a small product
  goal         writes the formula for the sentence in the question
  supervisor   draws or types a supervisor for the plant and its specs

The question is the comment that opens the scenario, unless --question gives one.
A scenario that does not suit the task is refused, with the reason.`,
		Example: `  leash package robot.leash --task blind -o week3.zip
  leash package robot.leash --task goal --question 'Reach the dock.' -o week4.zip`,
	}
	var p packaging
	cmd.Flags().StringVar(&p.task, "task", task.Patterns, "the `task`: patterns, blind, ranks, goal or supervisor")
	cmd.Flags().StringVar(&p.question, "question", "", "the `text` to show in place of the scenario's opening comment")
	cmd.Flags().StringVarP(&p.path, "output", "o", "", "the `path` of the zip, or - for standard output")
	withInput(cmd, p.run)
	return cmd
}

func (p *packaging) run(in *input) error {
	if err := task.Check(p.task); err != nil {
		return err
	}
	if p.path == "" || p.path != "-" && namesFolder(p.path) {
		return errors.New("expected -o with the name of the zip to write, as in -o lesson.zip")
	}
	s, err := in.load()
	if err != nil {
		return err
	}
	lesson := scorm.Lesson{Text: s.Text(), Task: p.task, Seed: engine.DefaultSeed}
	if in.cmd.Flags().Changed("question") {
		lesson.Text = task.WithQuestion(lesson.Text, p.question)
	}
	// The student's browser will solve it, so the page's limit is the one that counts.
	in.limits.MaxStates = min(in.limits.MaxStates, task.MostStates)
	if _, err := task.Pose(in.cmd.Context(), p.task, lesson.Text, in.limits); err != nil {
		return err
	}

	files, err := site.Open(in.cmd.Context(), in.cmd.ErrOrStderr())
	if err != nil {
		return err
	}
	fill := func(w io.Writer) error {
		return scorm.Write(w, lesson, func(name string) ([]byte, error) { return fs.ReadFile(files, name) })
	}
	if p.path == "-" {
		return fill(in.cmd.OutOrStdout())
	}
	if err := replaceFiles(newFile{p.path, fill}); err != nil {
		return err
	}
	return in.answer(map[string]string{"task": p.task, "path": p.path}, func(out *page) {
		out.linef("Wrote %s, a SCORM 1.2 package with the task %s.", p.path, p.task)
	})
}
