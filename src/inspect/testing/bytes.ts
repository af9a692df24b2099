export const bytesOf = (hex) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
export const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
