/** Reads what `dashboard/components/packet.py` wrote. */

/** @typedef {Uint8Array | Uint16Array | Uint32Array | Float32Array | Float64Array} Numbers */
/** @typedef {{ facts: any, arrays: Record<string, Numbers> }} Packet */

const TYPES = {
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

/**
 * @param {Uint8Array} bytes
 * @returns {Packet}
 */
export function unpack(bytes) {
  let at = 4 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(0, true);
  /** @type {[any, [string, keyof TYPES, number][]]} */
  const [facts, layout] = JSON.parse(new TextDecoder().decode(bytes.subarray(4, at)));
  /** @type {Record<string, Numbers>} */
  const arrays = {};
  for (const [name, type, length] of layout) {
    const end = at + length * TYPES[type].BYTES_PER_ELEMENT;
    arrays[name] = new TYPES[type](new Uint8Array(bytes.subarray(at, end)).buffer);
    at = end;
  }
  return { facts, arrays };
}
