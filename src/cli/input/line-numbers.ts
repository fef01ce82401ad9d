import type { Path } from '../../glob/walk.js';
import { type Block, countLines, endBefore } from '../lines.js';
import { type BlockOptions, BlockReader } from './blocks.js';
import { readFile } from './sources.js';

/**
 * Reads a file again, to count the lines that come before a place.
 * @param position The start of a line, counted through all the file's blocks.
 */
export function countLinesBefore(position: number, path: Path, options: BlockOptions): number {
  let count = 0;
  let left = position;
  for (const block of blocksOf(path, options)) {
    const length = Math.min(left, block.bytes.length);
    if (length > 0) count += countLines({ block, start: 0, end: endBefore(block, length) });
    left -= length;
    if (left === 0) break;
  }
  return count;
}

function* blocksOf(path: Path, options: BlockOptions): Generator<Block> {
  const reader = new BlockReader(options);
  for (const chunk of readFile(path)) yield reader.write(chunk);
  yield reader.end();
}
