// What a snippet can use without importing it. The editor shows these declarations.
export {};
