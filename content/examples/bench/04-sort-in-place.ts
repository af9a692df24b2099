// A sort that changes its input
const data = Array.from({ length: 5000 }, Math.random);

function insertionSort(list: number[]): number[] {
  for (let next = 1; next < list.length; next++) {
    const value = list[next];
    let at = next;
    while (at > 0 && list[at - 1] > value) list[at] = list[--at];
    list[at] = value;
  }
  return list;
}

// Case: built-in sort
data.sort((a, b) => a - b);

// Case: insertion sort
insertionSort(data);
