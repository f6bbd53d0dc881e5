import zeroarg, { UsageError } from 'zeroarg';
import { load, type Priority, save, type Task } from './store.js';

interface Globals {
  /** Where the tasks are kept @alias f @file @default todo.json */
  file: string;
  /** Read settings from this file @config @default ~/.todorc */
  config: string;
}

interface Details {
  /** How urgent it is @alias p @default normal */
  priority: Priority;
  /** A label to find it by @alias t */
  tag: string[];
  /** The day it must be done by */
  due?: Date;
}

interface Filter {
  /** Show finished tasks too @alias a */
  all?: boolean;
  /** Show only tasks with this label */
  tagged?: string;
}

const RANK: Priority[] = ['high', 'normal', 'low'];

function show({ id, text, priority, tags, due, done }: Task): string {
  const notes = [
    priority !== 'normal' && `(${priority})`,
    due && `due ${due}`,
    ...tags.map((tag) => `#${tag}`),
  ];
  return [`${id} [${done ? 'x' : ' '}] ${text}`, ...notes.filter(Boolean)].join(' ');
}

function commands({ file }: Globals) {
  function* list({ all, tagged }: Filter): Generator<string> {
    const tasks = load(file).filter(
      ({ done, tags }) => (all || !done) && (!tagged || tags.includes(tagged)),
    );
    yield* tasks.toSorted((a, b) => RANK.indexOf(a.priority) - RANK.indexOf(b.priority)).map(show);
  }

  /** Keep a list of things to do. */
  return {
    /**
     * Add a task
     * @param words What is to be done
     * @example todo add pay the rent --due 2027-01-01 -p high -t home
     */
    add(words: [string, ...string[]], { priority, tag, due }: Details): string {
      const tasks = load(file);
      const id = Math.max(0, ...tasks.map((task) => task.id)) + 1;
      const task = {
        id,
        text: words.join(' '),
        priority,
        tags: tag,
        due: due?.toISOString().slice(0, 10),
      };
      save(file, [...tasks, task]);
      return show(task);
    },
    /** List tasks, the most urgent first @alias ls */
    list,
    /**
     * Mark tasks as finished
     * @param ids Their numbers @integer
     */
    done(ids: [number, ...number[]]): void {
      const tasks = load(file);
      for (const id of ids) {
        const task = tasks.find((each) => each.id === id);
        if (!task) throw new UsageError(`there is no task ${id}`);
        task.done = true;
      }
      save(file, tasks);
    },
    /** Forget the finished tasks */
    clear(): void {
      save(
        file,
        load(file).filter(({ done }) => !done),
      );
    },
    default: list,
  };
}

zeroarg(commands, { envPrefix: 'TODO' });
