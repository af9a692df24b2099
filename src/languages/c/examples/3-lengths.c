// How long is a string?
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(void) {
    const char *text = "e\u0301🇺🇸";
    printf("strlen: %zu bytes\n", strlen(text));

    setlocale(LC_CTYPE, "C.UTF-8");
    printf("mbstowcs: %zu code points\n", mbstowcs(NULL, text, 0));

    // A precision counts bytes, and so can cut a character in half.
    printf("the first 5 bytes: %.5s\n", text);
}
