// Translates plain TypeScript that a kernel imports into AssemblyScript, so that one source serves both as JavaScript and
// as WebAssembly. Such a file has only classes, functions and constants; its numbers are 32-bit integers unless typed
// `Byte` or `Real`, and it does not divide. The compiler refuses what these rules leave, such as closures.

/** `const { a, b: c } = x.y;` */
function fieldByField(_, fields, owner) {
  const declared = fields.split(",").map((field) => {
    const [key, name = key] = field.split(":").map((word) => word.trim());
    return `${name} = ${owner}.${key}`;
  });
  return `const ${declared.join(", ")};`;
}

const RULES = [
  [/^import [^;]+;/gm, (statement) => statement.replace(/\btype /g, "")],
  [/(from "[^"]+)\.js"/g, '$1"'],
  [/const \{([\w\s,:]+)\} = ([\w.]+);/g, fieldByField],
  ["type Byte = number", "type Byte = u8"],
  ["type Real = number", "type Real = f64"],
  [/\bFloat64Array\b/g, "StaticArray<f64>"],
  [/\bnumber\b/g, "i32"],
  [/\bundefined\b/g, "null"],
  [/\bInt32Array\b/g, "StaticArray<i32>"],
  [/\bUint8Array\b/g, "StaticArray<u8>"],
  [/\bMath\.(min|max)\(/g, "$1<i32>("],
  [/\bMath\.imul\(/g, "mul<i32>("],
  [/\bMath\.clz32\(/g, "clz<i32>("],
];

export function toAssemblyScript(source) {
  return RULES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), source);
}
