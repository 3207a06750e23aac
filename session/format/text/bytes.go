package text

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"unsafe"
)

const cutIntoParts = "cut it into parts and align them one by one"

// ReadBytes returns a file's content, unpacked if it is gzipped. Its errors name the file.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fileError(path, err)
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, fileError(path, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder; name a file in it", path)
	case info.Size() > MaxFileSize:
		return nil, sizeError(path, "the file", MaxFileSize, cutIntoParts)
	}
	return readAndUnpack(path, file, int(info.Size()))
}

// ReadAll is ReadBytes for a stream, such as standard input. The name is for messages.
func ReadAll(name string, r io.Reader) ([]byte, error) {
	return readAndUnpack(name, r, 0)
}

func readAndUnpack(name string, r io.Reader, sizeHint int) ([]byte, error) {
	data, err := readAtMost(r, MaxFileSize, sizeHint)
	if errors.Is(err, ErrLimit) {
		return nil, sizeError(name, "the file", MaxFileSize, cutIntoParts)
	}
	if err != nil {
		return nil, fileError(name, err)
	}
	return gunzip(name, data)
}

// readAtMost reads to the end, or fails with ErrLimit. A right hint saves all copying.
func readAtMost(r io.Reader, limit, sizeHint int) ([]byte, error) {
	buffer := bytes.NewBuffer(make([]byte, 0, sizeHint+bytes.MinRead))
	if _, err := buffer.ReadFrom(io.LimitReader(r, int64(limit)+1)); err != nil {
		return nil, err
	}
	if buffer.Len() > limit {
		return nil, ErrLimit
	}
	return buffer.Bytes(), nil
}

// gunzip returns data as it is unless it is gzipped.
func gunzip(name string, data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("\x1f\x8b\x08")) {
		return data, nil
	}
	unpacked, err := unpack(data)
	if errors.Is(err, ErrLimit) {
		return nil, sizeError(name, "its unpacked size", MaxUnpackedSize, cutIntoParts)
	}
	if err != nil {
		return nil, damagedArchive(name, err)
	}
	return unpacked, nil
}

// unpack measures a large stream before it keeps any more of it, so that one over the limit
// is refused without filling the memory.
func unpack(data []byte) ([]byte, error) {
	const unmeasured = 32 << 20
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	if unpacked, err := readAtMost(reader, unmeasured, len(data)); !errors.Is(err, ErrLimit) {
		return unpacked, err
	}
	rest, err := io.Copy(io.Discard, io.LimitReader(reader, MaxUnpackedSize-unmeasured))
	size := unmeasured + 1 + int(rest)
	if size > MaxUnpackedSize {
		return nil, ErrLimit
	}
	if err = cmp.Or(err, reader.Reset(bytes.NewReader(data))); err != nil {
		return nil, err
	}
	return readAtMost(reader, size, size)
}

// fileError names the file once, and leaves out the name of the system call.
func fileError(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// asString spares the copy of a large file. The bytes must not be changed afterwards.
func asString(data []byte) string {
	return unsafe.String(unsafe.SliceData(data), len(data)) //nolint:gosec // callers own the bytes and never write to them
}
