// Match orders to users: search against a Map
// Sizes: 3, 30, 300, 3000
const users = Array.from({ length: n }, (_, at) => ({ id: at * 7 }));
const orders = users.map(({ id }) => ({ userId: id })).reverse();

// Case: linear search
orders.map(({ userId }) => users.find(({ id }) => id === userId));

// Case: Map
const byId = new Map(users.map((user) => [user.id, user]));
orders.map(({ userId }) => byId.get(userId));
