//! What the programs share: each takes one argument, and names its error.
const std = @import("std");

/// Does `job` on the program's argument, and returns the exit code.
pub fn run(comptime job: anytype) u8 {
    runOnArgument(job) catch |err| {
        std.io.getStdErr().writer().print("error: {s}\n", .{@errorName(err)}) catch {};
        return 1;
    };
    return 0;
}

pub fn printLine(text: []const u8) !void {
    try std.io.getStdOut().writer().print("{s}\n", .{text});
}

fn runOnArgument(comptime job: anytype) !void {
    const args = try std.process.argsAlloc(std.heap.wasm_allocator);
    if (args.len != 2) return error.ExpectedOneArgument;
    try job(args[1]);
}
