// How the solving thread and its compute threads share a parallel loop; ../task-queue.ts has the same places. It is not
// in JavaScript because optimising it there takes the threads' cores from them for tens of milliseconds.
//
// A loop has one ticket per task, tickets only count up, and a thread takes one by moving NEXT on. While it holds a
// ticket the loop cannot end, so the description that it reads is the right one. The ticket buys the next task of the
// thread's own stretch, or else of another's: loop after loop a thread then works on the same rows, which stay in its
// core's cache.
import { CACHE_LINE } from './layout';

const NEXT: usize = 32768;
const END: usize = NEXT + CACHE_LINE;
const DONE: usize = END + CACHE_LINE;
/** The loop's description is doubles, and begins with these two. */
const THREADS: usize = NEXT + 4 * CACHE_LINE;
const TASKS: usize = THREADS + 8;
const CURSORS: usize = THREADS + 8 * CACHE_LINE;

function stretchStart(thread: u32): u32 {
  return <u32>ceil((<f64>thread * load<f64>(TASKS)) / load<f64>(THREADS));
}

/** Hands out the tickets for the loop that has just been described, and returns the count at which they end. */
export function openLoop(): i32 {
  for (let thread: u32 = 0; thread < <u32>load<f64>(THREADS); thread++) {
    store<u32>(CURSORS + thread * CACHE_LINE, stretchStart(thread));
  }
  const end = atomic.load<i32>(END) + <i32>load<f64>(TASKS);
  atomic.store<i32>(END, end);
  atomic.notify(END, -1);
  return end;
}

/** The task that this thread now has to do, or −1 if there is none for it. */
export function claimTask(thread: u32): i32 {
  let ticket: i32;
  do {
    ticket = atomic.load<i32>(NEXT);
    if (ticket == atomic.load<i32>(END) || <f64>thread >= load<f64>(THREADS)) return -1;
  } while (atomic.cmpxchg<i32>(NEXT, ticket, ticket + 1) != ticket);
  let owner = thread;
  let task = atomic.add<u32>(CURSORS + owner * CACHE_LINE, 1);
  while (task >= stretchStart(owner + 1)) {
    owner = (owner + 1) % <u32>load<f64>(THREADS);
    task = atomic.add<u32>(CURSORS + owner * CACHE_LINE, 1);
  }
  return task;
}

export function finishTasks(count: i32): void {
  if (atomic.add<i32>(DONE, count) + count == atomic.load<i32>(END)) atomic.notify(DONE, -1);
}

/** Counts the tasks that nobody has taken as done. */
export function dropUnclaimed(): void {
  const end = atomic.load<i32>(END);
  finishTasks(end - atomic.xchg<i32>(NEXT, end));
}

/** Whether the counter left `value` within that many looks. */
export function watch(counter: usize, value: i32, looks: u32): bool {
  while (looks-- > 0) if (atomic.load<i32>(counter) != value) return true;
  return false;
}
