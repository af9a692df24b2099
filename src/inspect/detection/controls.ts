/** Any control but white space and the escape that colours a terminal. */
export function isRareControl(value: number): boolean {
  return value < 0x09 || (value > 0x0d && value < 0x20 && value !== 0x1b);
}
