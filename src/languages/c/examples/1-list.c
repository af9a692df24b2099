// List a directory
#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>

int main(void) {
    DIR *dir = opendir("data");
    if (!dir) {
        perror("data");
        return 1;
    }
    // "Find races" shows what this loop takes for granted.
    struct dirent *entry;
    while ((entry = readdir(dir))) {
        struct stat info;
        if (entry->d_name[0] == '.') continue;
        if (fstatat(dirfd(dir), entry->d_name, &info, 0) != 0) {
            perror(entry->d_name);
            return 1;
        }
        printf("%s %lld\n", entry->d_name, (long long)info.st_size);
    }
    closedir(dir);
}
