/* Preloaded into the command. It prints each rename and each sync of a folder, and says that any folder with
 * "share" in its path is on NFS. The files of control groups are read from the folder "groups".
 * A rename onto "smb.db" fails as on an SMB share if either file is open, and one onto "doomed.db" always
 * does. SPY_PAGE_SIZE is the size of a page of memory. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

FILE* fopen64(const char* path, const char* mode) {
    FILE* (*const real)(const char*, const char*) = dlsym(RTLD_NEXT, "fopen64");
    const char* const inside = strstr(path, "/cgroup");
    char moved[4096];
    if (inside == NULL) return real(path, mode);
    snprintf(moved, sizeof moved, "groups%s",
             strcmp(inside, "/cgroup") == 0 ? "/own" : inside + strlen("/cgroup"));
    return real(moved, mode);
}

int statfs(const char* path, struct statfs* system) {
    int (*const real)(const char*, struct statfs*) = dlsym(RTLD_NEXT, "statfs");
    const int result = real(path, system);
    if (strstr(path, "/share/") != NULL) system->f_type = 0x6969;
    return result;
}

long sysconf(int name) {
    long (*const real)(int) = dlsym(RTLD_NEXT, "sysconf");
    const char* const size = getenv("SPY_PAGE_SIZE");
    return name == _SC_PAGESIZE && size != NULL ? strtol(size, NULL, 10) : real(name);
}

static int is_open(const char* path) {
    struct stat wanted;
    struct stat found;
    if (stat(path, &wanted) != 0) return 0;
    for (int file = 0; file < 100; ++file) {
        if (fstat(file, &found) == 0 && found.st_dev == wanted.st_dev && found.st_ino == wanted.st_ino)
            return 1;
    }
    return 0;
}

int rename(const char* from, const char* to) {
    int (*const real)(const char*, const char*) = dlsym(RTLD_NEXT, "rename");
    fputs("[rename]", stderr);
    if (strstr(to, "/doomed.db") != NULL ||
        (strstr(to, "/smb.db") != NULL && (is_open(from) || is_open(to)))) {
        unlink(to);
        errno = EACCES;
        return -1;
    }
    return real(from, to);
}

int fsync(int file) {
    int (*const real)(int) = dlsym(RTLD_NEXT, "fsync");
    struct stat status;
    fputs(fstat(file, &status) == 0 && S_ISDIR(status.st_mode) ? "[sync folder]" : "[sync file]", stderr);
    return real(file);
}
