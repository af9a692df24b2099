//! Removes a tree.
const std = @import("std");
const command = @import("command.zig");

pub fn main() u8 {
    return command.run(remove);
}

fn remove(path: []const u8) !void {
    try std.fs.cwd().deleteTree(path);
}
