// Look up a key: linear search against a Map
// Sizes: 2, 20, 200, 2000
const users = Array.from({ length: n }, (_, at) => ({ id: at * 7 }));
const byId = new Map(users.map((user) => [user.id, user]));

function search(id: number) {
  for (let at = 0; at < users.length; at++) {
    if (users[at].id === id) return users[at];
  }
}

// Each call gets the next of these as `input`.
const inputs = users.map((user) => user.id);

// Case: linear search
search(input);

// Case: Map
byId.get(input);
