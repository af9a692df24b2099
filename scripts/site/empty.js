// Takes the place of the modules that the site leaves out. See `trim-monaco.ts`.
