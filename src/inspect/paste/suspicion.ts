/** False for a text that is surely no notation. A page can ask it before loading the readers. */
export function mayBePaste(text: string): boolean {
  return /[\\%=&<[{]|b['"]|\d\d|\d:|0x|^ *[\w+/"'-]{4,} *$|^[\da-f ,:-]{4,}$|^ {3}\S {3}|^\S{16,}$/im.test(
    text,
  );
}
