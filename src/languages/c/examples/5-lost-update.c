// A counter that loses updates
#include <stdio.h>

// Press "Find races" to see a second copy come between the read and the write.
int main(void) {
    int count = 0;
    FILE *file = fopen("count.txt", "r");
    if (file) {
        fscanf(file, "%d", &count);
        fclose(file);
    }
    file = fopen("count.txt", "w");
    if (!file || fprintf(file, "%d\n", count + 1) < 0 || fclose(file) != 0) {
        perror("count.txt");
        return 1;
    }
    printf("%d\n", count + 1);
}
