package org.sonobem.cluster.wire;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Writes and reads the values of one type. It is derived from the static type that the reader
 * expects, so a message never names a class. Values are made by their public constructors and
 * builders, whose checks therefore hold.
 */
record Codec<T>(BiConsumer<Encoder, T> writer, Function<Decoder, T> reader) {
  private static final Map<Type, Codec<?>> KNOWN = new ConcurrentHashMap<>(ValueCodecs.simple());

  /** No type may hold itself, which bounds the depth of a message. */
  @SuppressWarnings("unchecked") // Each codec is filed under the type of its values.
  static <T> Codec<T> of(Type type) {
    if (!KNOWN.containsKey(type)) {
      KNOWN.put(type, ValueCodecs.make(type));
    }
    return (Codec<T>) Objects.requireNonNull(KNOWN.get(type));
  }

  /** For values that travel in this form. */
  <U> Codec<U> as(Function<U, T> to, Function<T, U> from) {
    return new Codec<>((out, value) -> writer.accept(out, to.apply(value)), reader.andThen(from));
  }

  /** Writes a value once in a message, and after that only its number. */
  Codec<T> shared(Class<? extends T> type) {
    return new Codec<>((out, value) -> out.shared(value, writer), in -> in.shared(type, reader));
  }

  /** For values that travel as two of these. */
  <U> Codec<U> pair(Function<U, T> first, Function<U, T> second, BiFunction<T, T, U> from) {
    return new Codec<>(
        (out, it) -> List.of(first, second).forEach(part -> writer.accept(out, part.apply(it))),
        in -> from.apply(reader.apply(in), reader.apply(in)));
  }

  Codec<List<T>> list() {
    return new Codec<>((out, list) -> out.list(list, writer), in -> List.copyOf(in.list(reader)));
  }

  Codec<Optional<T>> optional() {
    return new Codec<>(
        (out, value) -> {
          out.value(value.isPresent());
          value.ifPresent(it -> writer.accept(out, it));
        },
        in -> in.value(Boolean.class) ? Optional.of(reader.apply(in)) : Optional.empty());
  }

  /** It keeps the order of the keys. */
  <V> Codec<Map<T, V>> map(Codec<V> values) {
    return new Codec<Map.Entry<T, V>>(
            (out, entry) -> {
              writer.accept(out, entry.getKey());
              values.writer.accept(out, entry.getValue());
            },
            in -> Map.entry(reader.apply(in), values.reader.apply(in)))
        .list()
        .as(
            map -> List.copyOf(map.entrySet()),
            entries -> {
              Map<T, V> map = new LinkedHashMap<>();
              entries.forEach(entry -> map.put(entry.getKey(), entry.getValue()));
              return map;
            });
  }

  static Codec<Object> record(Class<?> type) {
    RecordComponent[] parts = type.getRecordComponents();
    List<Codec<Object>> codecs = Stream.of(parts).map(it -> of(it.getGenericType())).toList();
    Class<?>[] types = Stream.of(parts).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Constructor<?> canonical = call(() -> type.getDeclaredConstructor(types));
    return new Codec<>(
        (out, value) -> {
          for (int i = 0; i < parts.length; i++) {
            codecs.get(i).writer.accept(out, invoke(parts[i].getAccessor(), value));
          }
        },
        in -> {
          Object[] values = new Object[parts.length];
          Arrays.setAll(values, i -> codecs.get(i).reader.apply(in));
          return call(() -> canonical.newInstance(values));
        });
  }

  /** Every value that has an accessor and a setter of one name, but for those that stay behind. */
  static <T, B> Codec<T> built(Supplier<B> blank, Function<B, T> build, String... left) {
    Class<?> type = blank.get().getClass().getEnclosingClass();
    Map<String, Method> setters = new TreeMap<>();
    Stream.of(blank.get().getClass().getMethods())
        .filter(it -> it.getReturnType() == it.getDeclaringClass())
        .forEach(it -> setters.put(it.getName(), it));
    setters.keySet().retainAll(Stream.of(type.getMethods()).map(Method::getName).toList());
    setters.keySet().removeAll(List.of(left));
    List<BiConsumer<Encoder, T>> writers = new ArrayList<>();
    List<BiConsumer<Decoder, B>> readers = new ArrayList<>();
    setters.forEach(
        (name, setter) -> {
          Method accessor = call(() -> type.getMethod(name));
          Codec<Object> codec = of(accessor.getGenericReturnType());
          writers.add((out, value) -> codec.writer.accept(out, invoke(accessor, value)));
          readers.add(
              (in, builder) ->
                  present(codec.reader.apply(in)).ifPresent(it -> invoke(setter, builder, it)));
        });
    return new Codec<>(
        (out, value) -> writers.forEach(writer -> writer.accept(out, value)),
        in -> {
          B builder = blank.get();
          readers.forEach(reader -> reader.accept(in, builder));
          return build.apply(builder);
        });
  }

  private static Optional<?> present(Object value) {
    if (value instanceof OptionalDouble number) {
      return number.stream().boxed().findAny();
    }
    if (value instanceof OptionalInt number) {
      return number.stream().boxed().findAny();
    }
    return value instanceof Optional<?> optional ? optional : Optional.of(value);
  }

  static Codec<?> derived(Type type) {
    if (type instanceof ParameterizedType generic) {
      Codec<Object> first = of(generic.getActualTypeArguments()[0]);
      Type raw = generic.getRawType();
      if (raw == List.class) {
        return first.list();
      } else if (raw == Set.class) {
        return first.list().<Set<Object>>as(List::copyOf, Set::copyOf);
      } else if (raw == Optional.class) {
        return first.optional();
      } else if (raw == Map.class) {
        return first.map(of(generic.getActualTypeArguments()[1]));
      }
    } else if (type instanceof Class<?> raw) {
      if (raw.isEnum()) {
        return choice(raw);
      } else if (raw.isRecord()) {
        return record(raw);
      } else if (raw.isSealed()) {
        return oneOf(raw);
      }
    }
    throw new IllegalStateException("no message can hold a " + type.getTypeName());
  }

  /** By name, so that reordering an enum changes nothing. */
  private static Codec<Object> choice(Class<?> type) {
    List<?> constants = List.of(type.getEnumConstants());
    return Codec.<String>of(String.class)
        .as(
            value -> ((Enum<?>) value).name(),
            name ->
                constants.stream()
                    .filter(it -> ((Enum<?>) it).name().equals(name))
                    .findAny()
                    .orElseThrow(() -> new BadMessage("has an unknown " + type.getSimpleName())));
  }

  /** The place of a value's class among the permitted ones that travel, and then the value. */
  static Codec<Object> oneOf(Class<?> type, Class<?>... left) {
    List<Class<?>> kinds = new ArrayList<>(List.of(type.getPermittedSubclasses()));
    kinds.removeAll(List.of(left));
    List<Codec<Object>> codecs = kinds.stream().map(Codec::of).toList();
    return new Codec<>(
        (out, value) -> {
          int kind = kinds.indexOf(value.getClass());
          if (kind < 0) {
            throw new IllegalArgumentException("no message can hold a " + value);
          }
          codecs.get(kind).writer.accept(out.integer(kind), value);
        },
        in -> codecs.get(in.integer()).reader.apply(in));
  }

  private static Object invoke(Method method, Object target, Object... arguments) {
    return call(() -> method.invoke(target, arguments));
  }

  private static <R> R call(Callable<R> reflection) {
    try {
      return reflection.call();
    } catch (Exception e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }
}
