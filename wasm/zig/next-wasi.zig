//! Lists a directory. `nextWasi` reports a removed one as DirNotFound.
const std = @import("std");
const command = @import("command.zig");

pub fn main() u8 {
    return command.run(list);
}

fn list(path: []const u8) !void {
    var dir = try std.fs.cwd().openIterableDir(path, .{});
    defer dir.close();

    var entries = dir.iterate();
    while (try entries.nextWasi()) |entry| try command.printLine(entry.name);
}
