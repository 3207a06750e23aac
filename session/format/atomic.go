package format

import "beadline/session/internal/atomicfile"

// WriteAtomic writes a file so that a crash or a full disk leaves the old content or the
// new, never a part. It follows a symbolic link and keeps an existing file's permissions.
// A device or a pipe, such as /dev/stdout, is written directly.
func WriteAtomic(path string, data []byte) error { return atomicfile.Write(path, data) }
