export type Permission = (typeof PERMISSIONS)[number];

type TypeOf<P> = P extends `${infer T}:${string}` ? T : never;
type ActionOf<P, T extends string> = P extends `${T}:${infer A}` ? A : never;
type Prefixes<T> = T extends `${infer Head}.${infer Rest}` ? Head | `${Head}.${Prefixes<Rest>}` : T;

export type ResourceType = TypeOf<Permission>;
export type Action<T extends ResourceType = ResourceType> = ActionOf<Permission, T>;

/** A type, or what its name has before a dot: "backoffice" for "backoffice.users". */
export type Area = Prefixes<ResourceType>;

type Listing = { readonly [key: string]: readonly string[] | undefined };

/** What GET /v1/session answers. */
export interface PermissionMap {
  readonly permissions: Listing;
  readonly conditional: Listing;
  readonly subtree: Listing;
}

/** Until the map has loaded, nothing is permitted. */
type Loaded = PermissionMap | null | undefined;

/** A scope, with the ids of the scopes above it in any order. */
export interface Place {
  readonly scope: string;
  readonly above?: readonly string[];
}

/** "everywhere" is in every scope and outside them; "anywhere" is in at least one. */
export type Where = Place | "everywhere" | "anywhere";

/** "all" of them; at least one's "own"; or perhaps "some", which only the server can tell apart. */
export type Records = "all" | "own" | "some";

/** Certainly held on every record there. */
export function can(map: Loaded, permission: Permission, where: Where = "everywhere"): boolean {
  return holds(map, permission, where, "all");
}

/** Certainly held on one's own records there. */
export function canOwn(map: Loaded, permission: Permission, where: Where = "everywhere"): boolean {
  return holds(map, permission, where, "own");
}

/** Held there at least on one's own records or under a condition. Ask the server about a given record. */
export function might(map: Loaded, permission: Permission, where: Where = "everywhere"): boolean {
  return holds(map, permission, where, "some");
}

/** Whether any page of the area could show something: some permission of it might be held. */
export function canEnter(map: Loaded, area: Area, where: Where = "anywhere"): boolean {
  return PERMISSIONS.some(
    (permission) =>
      (permission.startsWith(`${area}:`) || permission.startsWith(`${area}.`)) && might(map, permission, where),
  );
}

/** What a page needs. Keep it in the router's metadata, where the guard and the menu both read it. */
export type PageAccess =
  | {
      /** All of them. */
      readonly requires: Permission | readonly [Permission, ...Permission[]];
      /** "everywhere" if not given; "here" is the place that the page is opened for. */
      readonly where?: "everywhere" | "anywhere" | "here";
      /** "all" if not given. */
      readonly records?: Records;
    }
  | { readonly area: Area; readonly where?: "anywhere" | "here" }
  | "open";

/** The router's guard. A page that declares no access is closed. */
export function canOpen(map: Loaded, access: PageAccess | undefined, here?: Place): boolean {
  if (!access || typeof access === "string") {
    return access === "open";
  }
  const where = access.where === "here" ? (here ?? "everywhere") : access.where;
  if (!("requires" in access)) {
    return canEnter(map, access.area, where);
  }
  const needed: readonly Permission[] = typeof access.requires === "string" ? [access.requires] : access.requires;
  return (
    needed.length > 0 &&
    needed.every((permission) => holds(map, permission, where ?? "everywhere", access.records ?? "all"))
  );
}

/** The menu: the routes that the guard would open. */
export function openRoutes<R extends { readonly meta?: { readonly access?: PageAccess } }>(
  map: Loaded,
  routes: readonly R[],
  here?: Place,
): R[] {
  return routes.filter((route) => canOpen(map, route.meta?.access, here));
}

function holds(map: Loaded, permission: Permission, where: Where, records: Records): boolean {
  if (!map) {
    return false;
  }
  const [type, action = ""] = permission.split(":");
  const lists = (listing: Listing, key: string) =>
    Object.prototype.hasOwnProperty.call(listing, key) && (listing[key] ?? []).includes(action);
  const applies = (key: string) => {
    // Keys are TYPE, TYPE/SCOPE, TYPE/SCOPE/own and TYPE/*/own. No scope has a slash or is called "*".
    const [keyType, scope = "*", own] = key.split("/");
    if (keyType !== type || (own !== undefined && records === "all")) {
      return false;
    }
    if (scope === "*" || typeof where === "string") {
      return scope === "*" || where === "anywhere";
    }
    return scope === where.scope || ((where.above ?? []).includes(scope) && lists(map.subtree, key));
  };
  const listings = records === "some" ? [map.permissions, map.conditional] : [map.permissions];
  return listings.some((listing) => Object.keys(listing).some((key) => applies(key) && lists(listing, key)));
}
