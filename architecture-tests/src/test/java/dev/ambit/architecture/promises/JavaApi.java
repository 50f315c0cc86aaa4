package dev.ambit.architecture.promises;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a program can do with public types: call, read, extend, override. A type is described with all that it inherits,
 * so it does not matter which module holds it or which supertype declares a member.
 */
final class JavaApi {
    /** Besides primitives, the constants whose text is their whole value. */
    private static final Set<String> VALUES = Set.of("String", "Duration", "Permission", "RoleName", "SubjectId");

    private final Class<?> type;
    private final Set<String> facts;
    private final boolean recording;

    private JavaApi(Class<?> type, Set<String> facts, boolean recording) {
        this.type = type;
        this.facts = facts;
        this.recording = recording;
    }

    /** Leaves out what follows from other facts, and the JDK's own members, which differ between JDKs. */
    static Facts promisedBy(Collection<String> classes, ClassLoader loader) {
        return describe(classes, loader, true);
    }

    static List<String> breaks(Facts released, ClassLoader today) {
        return released.brokenBy(describe(released.names(), today, false));
    }

    private static Facts describe(Collection<String> classes, ClassLoader loader, boolean recording) {
        Facts facts = new Facts();
        for (String name : classes) {
            try {
                Class<?> type = Class.forName(name, false, loader);
                if (isVisible(type)) {
                    new JavaApi(type, facts.about(name), recording).describe();
                }
            } catch (ClassNotFoundException e) {
                if (recording) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return facts;
    }

    private void describe() {
        String kind = type.isAnnotation() ? "annotation" : type.isInterface() ? "interface" : "class";
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        offer(type.getModifiers(), (inner ? "inner " : "") + kind + variables(type.getTypeParameters()));
        if (isExtensible()) {
            facts.add("can be extended");
        }
        // Only a subclass can call the constructor of an abstract class.
        boolean onlyForSubclasses = Modifier.isAbstract(type.getModifiers());
        constructors()
                .forEach(made ->
                        offer(onlyForSubclasses ? Modifier.PROTECTED : made.getModifiers(), signature("new", made)));

        Set<String> hidden = new HashSet<>();
        for (Class<?> owner : lineage()) {
            if (isListed(owner)) {
                supertypes(owner)
                        .filter(parent -> isVisible(raw(parent)) && parent != Object.class)
                        .forEach(parent -> facts.add("is a " + parent.getTypeName()));
            }
            Arrays.stream(owner.getDeclaredFields())
                    .filter(field -> hidden.add(field.getName()) && isVisible(field) && isListed(owner))
                    .forEach(this::describe);
            Arrays.stream(owner.getDeclaredMethods())
                    .filter(method -> isVisible(method) && isInherited(method))
                    .forEach(method -> describe(method, hidden.add(erased(method) + method.getReturnType())));
        }
    }

    private void describe(Field field) {
        int modifiers = field.getModifiers();
        String declaration = staticOf(field) + field.getGenericType().getTypeName() + " " + field.getName();
        offer(modifiers, declaration + value(field));
        if (!Modifier.isFinal(modifiers)) {
            facts.add("can assign " + field.getName());
        }
    }

    private void describe(Method method, boolean nearest) {
        if (!nearest) {
            return;
        }
        if (isExtensible() && isLeftAbstract(method)) {
            facts.add(Facts.REQUIRES + erased(method));
        }
        if (!isListed(method.getDeclaringClass()) || (recording && isOfObject(method))) {
            return;
        }
        String name = method.getGenericReturnType().getTypeName() + " " + method.getName();
        offer(method.getModifiers(), staticOf(method) + signature(name, method));
        if (isExtensible() && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
            facts.add("can override " + erased(method));
        }
    }

    /** What is public today also serves a program that knew it as protected. */
    private void offer(int modifiers, String what) {
        boolean open = Modifier.isPublic(modifiers);
        if (open) {
            facts.add("public " + what);
        }
        if (!open || !recording) {
            facts.add("protected " + what);
        }
    }

    /** The type, its superclasses and then its interfaces, which is the order in which a member is looked up. */
    private Set<Class<?>> lineage() {
        List<Class<?>> found = new ArrayList<>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            found.add(each);
        }
        for (int i = 0; i < found.size(); i++) {
            found.addAll(List.of(found.get(i).getInterfaces()));
        }
        return new LinkedHashSet<>(found);
    }

    private boolean isListed(Class<?> owner) {
        return !recording || !owner.getName().startsWith("java.");
    }

    private boolean isInherited(Method method) {
        Class<?> owner = method.getDeclaringClass();
        return owner == type || !owner.isInterface() || !Modifier.isStatic(method.getModifiers());
    }

    /** A bridge or a default method may implement what a supertype declares, and only the JVM's view shows that. */
    private boolean isLeftAbstract(Method method) {
        if (!Modifier.isAbstract(type.getModifiers()) || isOfObject(method)) {
            return false;
        }
        return Modifier.isPublic(method.getModifiers())
                ? Arrays.stream(type.getMethods())
                        .anyMatch(seen -> Modifier.isAbstract(seen.getModifiers())
                                && erased(seen).equals(erased(method)))
                : Modifier.isAbstract(method.getModifiers());
    }

    private boolean isExtensible() {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || constructors().findAny().isPresent());
    }

    private Stream<Constructor<?>> constructors() {
        return Arrays.stream(type.getDeclaredConstructors()).filter(JavaApi::isVisible);
    }

    private static String value(Field field) {
        boolean constant = Modifier.isStatic(field.getModifiers()) && Modifier.isFinal(field.getModifiers());
        if (!constant
                || !(field.getType().isPrimitive()
                        || VALUES.contains(field.getType().getSimpleName()))) {
            return "";
        }
        try {
            field.setAccessible(true);
            return " = " + String.valueOf(field.get(null)).replace("\n", "\\n").replace("\r", "\\r");
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String signature(String name, Executable member) {
        String variables = variables(member.getTypeParameters());
        String parameters = names(Arrays.stream(member.getGenericParameterTypes()));
        String checked = names(Arrays.stream(member.getExceptionTypes())
                .filter(thrown ->
                        !RuntimeException.class.isAssignableFrom(thrown) && !Error.class.isAssignableFrom(thrown))
                .sorted(Comparator.comparing(Class::getName)));
        return (variables.isEmpty() ? "" : variables + " ")
                + name + "(" + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")"
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String erased(Method method) {
        return method.getName() + "(" + names(Arrays.stream(method.getParameterTypes())) + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(each -> each.getName() + " extends " + names(Arrays.stream(each.getBounds())))
                        .collect(joining(", ", "<", ">"));
    }

    private static String names(Stream<? extends Type> types) {
        return types.map(Type::getTypeName).collect(joining(", "));
    }

    private static String staticOf(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static Stream<Type> supertypes(Class<?> owner) {
        return Stream.concat(
                Stream.ofNullable(owner.getGenericSuperclass()), Arrays.stream(owner.getGenericInterfaces()));
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static boolean isOfObject(Method method) {
        return Set.of("toString()", "hashCode()", "equals(java.lang.Object)").contains(erased(method));
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
