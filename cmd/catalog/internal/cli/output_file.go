package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// Permissions of a new file, before the umask.
const (
	sharedMode  fs.FileMode = 0o666
	privateMode fs.FileMode = 0o600
)

// replacing is read-locked while a temporary file exists, so that [Run] can wait for it to go.
var replacing sync.RWMutex

// WriteFile replaces the file at path with what write produces, or leaves it as it was.
// It follows a symbolic link, and keeps the file's permissions.
func WriteFile(path string, write func(io.Writer) error) error {
	return writeFile(path, sharedMode, write)
}

// writeFile is WriteFile with a mode, which bounds the permissions of a file that it replaces too.
func writeFile(path string, mode fs.FileMode, write func(io.Writer) error) error {
	path = followLinks(path)
	if old, err := os.Stat(path); err == nil {
		if old.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder", path)
		}
		if !old.Mode().IsRegular() {
			return openAndWrite(path, os.O_WRONLY, 0, write) // a device or a pipe cannot be replaced
		}
		mode &= old.Mode().Perm()
	}
	return cannotWrite(path, replaceFile(path, mode, write))
}

func followLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// cannotWrite makes an error of the file system name path, and not a temporary file.
func cannotWrite(path string, err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

// replaceFile writes a temporary file beside path, and renames it.
func replaceFile(path string, mode fs.FileMode, write func(io.Writer) error) error {
	replacing.RLock()
	defer replacing.RUnlock()
	temporary := temporaryBeside(path)
	err := openAndWrite(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func temporaryBeside(path string) string {
	return filepath.Join(filepath.Dir(path), fmt.Sprintf(".%s.%d", filepath.Base(path), os.Getpid()))
}

func openAndWrite(path string, flag int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flag, mode)
	if err != nil {
		return err
	}
	err = write(file)
	return errors.Join(err, file.Close())
}
