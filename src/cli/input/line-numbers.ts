import type { Path } from '../../glob/path.js';
import { type Block, countLines, endBefore } from '../lines.js';
import { type BlockOptions, BlockReader, type Landmark } from './blocks.js';
import { readFile } from './sources.js';

/**
 * Reads a file again, to count the lines that come before a place.
 * @param position The start of a line, counted through all the blocks that the first reading gave.
 * @param landmark From there on, that reading left nothing out.
 */
export function countLinesBefore(
  position: number,
  landmark: Landmark,
  path: Path,
  options: BlockOptions,
): number {
  let count = 0;
  let left = position - landmark.position;
  for (const block of blocksOf(path, options)) {
    let { length } = block.bytes;
    if (block.offsetAt(0) >= landmark.offset) {
      if (left === 0) break;
      length = Math.min(left, length);
      left -= length;
    }
    if (length > 0) count += countLines({ block, start: 0, end: endBefore(block, length) });
  }
  return count;
}

function* blocksOf(path: Path, options: BlockOptions): Generator<Block> {
  const reader = new BlockReader(options);
  for (const chunk of readFile(path)) yield reader.write(chunk);
  yield reader.end();
}
