// A second entry, for the sandbox to hold the letter statistics in a file that the page can share.
export * from './generated/letter-counts.ts';
