//! Deletes a directory in the middle of listing it. The argument is the number of files in it.
const std = @import("std");
const command = @import("command.zig");

pub fn main() u8 {
    return command.run(bothWays);
}

fn bothWays(argument: []const u8) !void {
    const files = try std.fmt.parseInt(usize, argument, 10);
    try job(files, "next");
    try job(files, "nextWasi");
}

fn job(files: usize, comptime nextName: []const u8) !void {
    var dir = try std.fs.cwd().makeOpenPathIterable("many", .{});
    defer dir.close();
    var name: [20]u8 = undefined;
    for (0..files) |n| try dir.dir.writeFile(try std.fmt.bufPrint(&name, "{d}", .{n}), "");

    const next = @field(std.fs.IterableDir.Iterator, nextName);
    var entries = dir.iterate();
    var seen: usize = 0;
    const ending = while (true) : (seen += 1) {
        const entry = next(&entries) catch |err| break @errorName(err);
        if (entry == null) break "the end";
        if (seen == 0) try std.fs.cwd().deleteTree("many");
    };
    const out = std.io.getStdOut().writer();
    try out.print("{s}: {d} entries, then {s}\n", .{ nextName, seen, ending });
}
