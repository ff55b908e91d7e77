// A whole adapter, with no dependency: a validator of two requirements.
"use strict";
const fs = require("node:fs");
const readline = require("node:readline");

const SIGNATURE = Buffer.from("0000000c6a5020200d0a870a", "hex");
const GML_FEATURE = 67;

// A file may be larger than memory. Both requirements are about its first boxes.
function head(path) {
  const bytes = Buffer.alloc(1 << 20);
  const file = fs.openSync(path);
  const length = fs.readSync(file, bytes);
  fs.closeSync(file);
  return bytes.subarray(0, length);
}

// The content of the first top-level box of a type, or null.
function box(file, type) {
  for (let at = 0; at + 16 <= file.length; ) {
    const stated = file.readUInt32BE(at);
    const length = stated === 1 ? Number(file.readBigUInt64BE(at + 8)) : stated || file.length - at;
    if (length < 8) return null;
    if (file.toString("latin1", at + 4, at + 8) === type) {
      return file.subarray(at + (stated === 1 ? 16 : 8), at + length);
    }
    at += length;
  }
  return null;
}

function signalsGml(file) {
  const rreq = box(file, "rreq");
  if (rreq === null || rreq.length === 0) return false;
  const mask = rreq[0];
  const countAt = 1 + 2 * mask;
  if (countAt + 2 > rreq.length) return false;
  const end = Math.min(rreq.length, countAt + 2 + rreq.readUInt16BE(countAt) * (2 + mask));
  for (let at = countAt + 2; at + 2 <= end; at += 2 + mask) {
    if (rreq.readUInt16BE(at) === GML_FEATURE) return true;
  }
  return false;
}

const RULES = {
  "DGIWG-C.1.1": (file) => file.subarray(0, SIGNATURE.length).equals(SIGNATURE),
  "OGC-08-085-20": signalsGml,
};

function answer(message) {
  if (!("id" in message)) {
    const validator = { requirements: Object.keys(RULES), profiles: ["dgiwg"] };
    return { protocol: 1, name: "node-validator", version: "1.0", roles: { validator } };
  }
  const file = head(message.input);
  const failed = Object.keys(RULES).filter((id) => !RULES[id](file));
  return { id: message.id, status: "ok", verdict: failed.length ? "fail" : "pass", failed };
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(JSON.stringify(answer(JSON.parse(line))));
});
