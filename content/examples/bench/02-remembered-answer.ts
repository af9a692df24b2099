// A function that remembers its last answer
const slug = (title: string) => title.toLowerCase().split(' ').join('-');

let lastTitle = '';
let lastSlug = '';
function remembering(title: string): string {
  if (title !== lastTitle) lastSlug = slug(title);
  lastTitle = title;
  return lastSlug;
}

// Leave only one of these, and the verdict changes.
const inputs = ['Hello World', 'Measuring Honestly', 'What a String Is'];

// Case: remembering
remembering(input);

// Case: plain
slug(input);
