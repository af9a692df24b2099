// readdir: the end, or an error?
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void list(DIR *dir) {
    // NULL means both "no more" and "failed". Only errno tells them apart.
    errno = 0;
    while (readdir(dir)) errno = 0;
    puts(errno ? strerror(errno) : "the end");
}

int main(void) {
    mkdir("scratch", 0777);
    DIR *dir = opendir("scratch");
    list(dir);

    rmdir("scratch");
    rewinddir(dir);
    list(dir);
    closedir(dir);
}
