// Decode bytes that are not UTF-8
#include <locale.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

int main(void) {
    setlocale(LC_CTYPE, "C.UTF-8");
    const char *text = "caf\xc3\xa9, caf\xe9!";

    for (size_t at = 0, length; text[at]; at += length) {
        wchar_t decoded;
        length = mbrtowc(&decoded, text + at, strlen(text + at), &(mbstate_t){0});
        if (length >= (size_t)-2) {
            printf("byte %zu: %02X is not UTF-8\n", at, (unsigned char)text[at]);
            length = 1;
        } else {
            printf("byte %zu: U+%04X %lc\n", at, (unsigned)decoded, (wint_t)decoded);
        }
    }
}
