// Keeps the draft and the last outcome in this browser. Each tab has its own, and a new tab starts from the latest.
import { toast } from "./dom";
import type { Draft } from "./draft";
import type { Outcome } from "./outcome";

const VERSION = 1;
const MOST_TABS_KEPT = 12;
const STORES = ["times", "drafts", "outcomes"];

let database: IDBDatabase | undefined;
let tab = "";
let hasWarned = false;

function result<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function warnOnce(): void {
  if (!hasWarned) toast("This browser does not let the page keep your work. Save the model before you leave.");
  hasWarned = true;
}

function save(store: string, value: unknown): void {
  try {
    if (!database) throw new Error("no storage");
    const change = database.transaction([store, "times"], "readwrite");
    change.objectStore(store).put(value, tab);
    change.objectStore("times").put({ tab, time: Date.now() }, tab);
    change.onabort = warnOnce;
    change.commit(); // at once, since a reload may come next
  } catch {
    warnOnce();
  }
}

export function saveDraft(draft: Draft): void {
  save("drafts", draft);
}

export function saveOutcome(outcome: Outcome | undefined): void {
  save("outcomes", outcome);
}

export async function loadWork(): Promise<{ draft?: Draft; outcome?: Outcome }> {
  try {
    // A duplicate of a tab inherits its session, and must not write over its work.
    const before = sessionStorage.getItem("covsat-tab");
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    tab = before !== null && arrival?.type === "reload" ? before : `${Date.now()}-${Math.random()}`;
    sessionStorage.setItem("covsat-tab", tab);
    const opening = indexedDB.open("covsat", VERSION);
    opening.onupgradeneeded = () => STORES.map((store) => opening.result.createObjectStore(store));
    database = await result(opening);
    const stores = database.transaction(STORES, "readwrite");
    const times: { tab: string; time: number }[] = await result(stores.objectStore("times").getAll());
    times.sort(
      (first, second) => Number(second.tab === before) - Number(first.tab === before) || second.time - first.time,
    );
    for (const old of times.slice(MOST_TABS_KEPT)) {
      for (const store of STORES) stores.objectStore(store).delete(old.tab);
    }
    const from = times[0]?.tab ?? tab;
    const [draft, outcome] = await Promise.all(
      ["drafts", "outcomes"].map((store) => result(stores.objectStore(store).get(from))),
    );
    if (from !== tab && draft) {
      saveDraft(draft);
      saveOutcome(outcome);
    }
    return { draft, outcome };
  } catch {
    return {};
  }
}
