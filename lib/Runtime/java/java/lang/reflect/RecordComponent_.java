package java.lang.reflect;

import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.Added;
import jdk.internal.vm.Original;

public final class RecordComponent_ {
    private Class<?> clazz, type;
    private String name;
    private Method accessor;

    @Original
    private RecordComponent_() {}

    /** A record's instance fields are its components, in their order. */
    @Added
    public static RecordComponent[] makeAll(Class<?> record) throws NoSuchMethodException {
        List<RecordComponent> components = new ArrayList<>();
        for (Field field : record.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())) continue;
            RecordComponent_ component = new RecordComponent_();
            component.clazz = record;
            component.name = field.getName();
            component.type = field.getType();
            component.accessor = record.getDeclaredMethod(field.getName());
            components.add((RecordComponent) (Object) component);
        }
        return components.toArray(new RecordComponent[0]);
    }
}
