/* Buffering, and the atomic replacement of files: write beside the target, sync, rename. */
#include "formats/sink.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "kernel/model/array.h"
#include "kernel/model/crew.h"

enum { BUFFER = 1 << 16, MOST_LINKS = 40, MOST_NAMES = 10000, NAME_ROOM = 64, LINK_ROOM = 4096 };

static bool check(vc_sink *sink, bool has_succeeded) {
    if (!has_succeeded && !sink->error) sink->error = errno ? errno : EIO;
    return has_succeeded;
}

vc_outcome vc_sink_verdict(const vc_sink *sink, vc_fault *fault) {
    if (!sink->error) return VC_DONE;
    if (sink->error == ENOMEM) return vc_fail_memory(fault);
    if (sink->error == ECANCELED) return vc_fail_cancelled(fault);
    return vc_fail(fault, VC_IO_FAILED, 0, "cannot write: %s", strerror(sink->error));
}

static void pass_on(vc_sink *sink, const char *bytes, size_t size) {
    if (sink->error) return;
    sink->passed += size;
    if (!vc_crew_report(sink->crew, sink->passed, 0)) {
        sink->error = ECANCELED;
    } else if (!sink->is_memory) {
        check(sink, fwrite(bytes, 1, size, sink->stream) == size);
    } else if (VC_RESERVE(sink->memory, sink->memory_capacity, sink->memory_size + size + 1)) {
        memcpy(sink->memory + sink->memory_size, bytes, size);
        sink->memory_size += size;
        sink->memory[sink->memory_size] = '\0';
    } else {
        sink->error = ENOMEM;
    }
}

void vc_sink_spill(vc_sink *sink, const char *bytes, size_t size) {
    pass_on(sink, sink->buffer, (size_t)(sink->at - sink->buffer));
    sink->at = sink->buffer;
    if (size > BUFFER) {
        pass_on(sink, bytes, size);
        return;
    }
    memcpy(sink->at, bytes, size);
    sink->at += size;
}

vc_outcome vc_sink_open_stream(vc_sink *sink, FILE *stream, vc_fault *fault) {
    *sink = (vc_sink){.stream = stream};
    if (!VC_NEW(sink->buffer, BUFFER)) return vc_fail_memory(fault);
    sink->at = sink->buffer;
    sink->end = sink->buffer + BUFFER;
    return VC_DONE;
}

vc_outcome vc_sink_open_memory(vc_sink *sink, vc_fault *fault) {
    vc_outcome outcome = vc_sink_open_stream(sink, NULL, fault);
    sink->is_memory = true;
    return outcome;
}

/* The path of name, seen from the folder that holds path. NULL, with errno set, without memory. */
static char *beside(const char *path, const char *name) {
    const char *slash = name[0] == '/' ? NULL : strrchr(path, '/');
    size_t folder = slash ? (size_t)(slash - path) + 1 : 0, size = strlen(name) + 1;
    char *joined = malloc(folder + size);
    if (!joined) {
        errno = ENOMEM;
        return NULL;
    }
    memcpy(joined, path, folder);
    memcpy(joined + folder, name, size);
    return joined;
}

/* The open descriptor that a path such as /dev/fd/1 names, or -1. Opening such a path anew would
 * lose the position, and replace a file that the shell appends to. */
static int named_descriptor(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) != 0) continue;
        char *end = NULL;
        long number = strtol(path + length, &end, 10);
        if (end > path + length && !*end && number >= 0 && number <= INT_MAX) return (int)number;
    }
    return -1;
}

/* The target need not exist. */
static bool follow_links(vc_sink *sink, const char *path) {
    sink->target = beside("", path);
    for (int links = 0; sink->target; links++) {
        char link[LINK_ROOM];
        if (named_descriptor(sink->target) >= 0) return true;
        ssize_t length = readlink(sink->target, link, sizeof link - 1);
        if (length < 0) return true;
        errno = ELOOP;
        if (links == MOST_LINKS) return false;
        link[length] = '\0';
        char *next = beside(sink->target, link);
        free(sink->target);
        sink->target = next;
    }
    errno = ENOMEM;
    return false;
}

static int create_temporary(vc_sink *sink, mode_t mode) {
    for (int attempt = 0; attempt < MOST_NAMES; attempt++) {
        char name[NAME_ROOM];
        (void)snprintf(name, sizeof name, ".vorocert-%ld-%d.tmp", (long)getpid(), attempt);
        char *path = beside(sink->target, name);
        if (!path) return -1;
        int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0) {
            sink->temporary = path;
            return descriptor;
        }
        int error = errno;
        free(path);
        errno = error;
        if (error != EEXIST) break;
    }
    return -1;
}

/* A descriptor, or -1 with errno set. */
static int open_target(vc_sink *sink) {
    int descriptor = named_descriptor(sink->target);
    if (descriptor >= 0) return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    struct stat old;
    if (stat(sink->target, &old) != 0)
        return errno == ENOENT && sink->target[0] ? create_temporary(sink, 0666) : -1;
    if (!S_ISREG(old.st_mode)) return open(sink->target, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (faccessat(AT_FDCWD, sink->target, W_OK, AT_EACCESS) != 0) return -1;
    descriptor = create_temporary(sink, 0600);
    if (descriptor < 0) return -1;
    /* Only root may give a file away, and some file systems have no owners or modes. A group that
     * cannot be kept does not hand its rights to another. */
    bool keeps_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                       fchown(descriptor, (uid_t)-1, old.st_gid) == 0;
    mode_t others_as_group = (old.st_mode & 0707) | (old.st_mode & 07) << 3;
    (void)fchmod(descriptor, keeps_group ? old.st_mode & 0777 : others_as_group);
    return descriptor;
}

vc_outcome vc_sink_open_path(vc_sink *sink, const char *path, vc_fault *fault) {
    if (vc_sink_open_stream(sink, NULL, fault)) return fault->outcome;
    int descriptor = follow_links(sink, path) ? open_target(sink) : -1;
    if (check(sink, descriptor >= 0)) {
        sink->stream = fdopen(descriptor, "wb");
        sink->owns_stream = check(sink, sink->stream != NULL);
        if (sink->stream)
            (void)setvbuf(sink->stream, NULL, _IONBF, 0);
        else
            (void)close(descriptor);
    }
    return vc_sink_verdict(sink, fault);
}

vc_outcome vc_sink_finish(vc_sink *sink, vc_fault *fault) {
    vc_sink_spill(sink, "", 0);
    if (!sink->stream) return vc_sink_verdict(sink, fault);
    check(sink, fflush(sink->stream) == 0);
    if (sink->temporary && !sink->error)
        check(sink, fsync(fileno(sink->stream)) == 0 || errno == EINVAL);
    if (sink->owns_stream) check(sink, fclose(sink->stream) == 0);
    sink->stream = NULL;
    sink->owns_stream = false;
    return vc_sink_verdict(sink, fault);
}

vc_outcome vc_sink_commit(vc_sink *sink, vc_fault *fault) {
    if (sink->temporary && !sink->error &&
        check(sink, rename(sink->temporary, sink->target) == 0)) {
        free(sink->temporary);
        sink->temporary = NULL;
    }
    return vc_sink_verdict(sink, fault);
}

char *vc_sink_take(vc_sink *sink, size_t *size) {
    char *text = sink->memory;
    if (size) *size = sink->memory_size;
    sink->memory = NULL;
    sink->memory_size = sink->memory_capacity = 0;
    return text;
}

void vc_sink_close(vc_sink *sink) {
    if (sink->owns_stream) (void)fclose(sink->stream);
    if (sink->temporary) (void)unlink(sink->temporary);
    free(sink->temporary);
    free(sink->target);
    free(sink->memory);
    free(sink->buffer);
    *sink = (vc_sink){0};
}
