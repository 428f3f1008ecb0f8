// Package latextest compiles LaTeX for tests.
package latextest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Compile fails a test unless pdflatex compiles a document with no error and no
// character missing. It skips the test where TeX or pgfplots is not installed.
func Compile(t *testing.T, document string) {
	t.Helper()
	if exec.CommandContext(t.Context(), "kpsewhich", "pgfplots.sty").Run() != nil {
		t.Skip("this needs pdflatex and pgfplots: on Debian, texlive-latex-base and texlive-pictures")
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "test.tex"), []byte("\\tracinglostchars=3\n"+document), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "test.tex")
	cmd.Dir = folder
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out[max(len(out)-1500, 0):])
	}
	if _, err := os.Stat(filepath.Join(folder, "test.pdf")); err != nil {
		t.Error(err)
	}
}
