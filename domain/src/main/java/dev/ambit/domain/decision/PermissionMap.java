package dev.ambit.domain.decision;

import java.util.List;
import java.util.Map;

/**
 * What a principal may do. A key is {@code TYPE}, {@code TYPE/SCOPE}, {@code TYPE/SCOPE/own}, or the last with a star
 * for the scope; its actions keep their declared order.
 *
 * @param permissions what holds on every record under the key
 * @param conditional what also depends on the record
 * @param subtree the entries of both that also hold below their scope
 */
public record PermissionMap(
        List<HeldRole> roles,
        Map<String, List<String>> permissions,
        Map<String, List<String>> conditional,
        Map<String, List<String>> subtree,
        List<String> warnings) {}
