package cli

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// draft is a temporary file that is written before it is known which file it will become.
// It must end in keep or discard.
type draft struct{ *os.File }

// newDraft starts one beside path, with no more permissions than a file there has.
func newDraft(path string) (draft, error) {
	mode := sharedMode
	if old, err := os.Stat(path); err == nil {
		mode &= old.Mode().Perm()
	}
	replacing.RLock()
	file, err := os.OpenFile(temporaryBeside(path)+".draft", os.O_RDWR|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		replacing.RUnlock()
		return draft{}, cannotWrite(path, err)
	}
	return draft{file}, nil
}

// keep makes the draft the file at path, in the same folder, as [WriteFile] would write that.
func (d draft) keep(path string) error {
	old, err := os.Lstat(path)
	if isPlain := errors.Is(err, fs.ErrNotExist) || err == nil && old.Mode().IsRegular(); !isPlain {
		return d.copyTo(path)
	}
	defer d.discard()
	if err := d.Close(); err != nil {
		return cannotWrite(path, err)
	}
	return os.Rename(d.Name(), path)
}

// copyTo is keep for a link, which may lead to another disk, or for a pipe.
func (d draft) copyTo(path string) error {
	replacing.RUnlock() // since a pipe may wait for ever, and WriteFile takes the lock for anything else
	defer d.remove()
	return WriteFile(path, func(w io.Writer) error {
		if _, err := d.Seek(0, io.SeekStart); err != nil {
			return err
		}
		_, err := io.Copy(w, d)
		return err
	})
}

func (d draft) discard() {
	d.remove()
	replacing.RUnlock()
}

func (d draft) remove() {
	_ = d.Close()
	_ = os.Remove(d.Name())
}
