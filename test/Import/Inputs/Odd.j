.class public Odd
.super java/lang/Object

.method public static twice()V
    .limit stack 2
    .limit locals 2
    ldc "text"
    astore_0
    jsr Hash
    iconst_0
    newarray int
    astore_0
    jsr_w Hash
    return
Hash:
    dup
    pop
    astore_1
    aload_0
    invokevirtual java/lang/Object/hashCode()I
    pop
    ret 1
.end method

.method public static leaves(I)V
    .limit stack 1
    .limit locals 2
    jsr Maybe
    jsr Maybe
After:
    invokestatic java/lang/System/gc()V
    return
Maybe:
    astore_1
    iload_0
    ifeq After
    ret 1
.end method

.method public static sideEntry(ILjava/lang/Object;)I
    .limit stack 1
    .limit locals 3
    iconst_1
    istore_2
    iload_0
    ifeq Side
    aload_1
    checkcast java/lang/String
    pop
Head:
    iload_0
    iflt Tail
    aload_1
    checkcast java/lang/String
    pop
Tail:
    iload_2
    ifne Head
    iload_2
    ireturn
Side:
    iconst_2
    istore_2
    goto_w Tail
.end method

.method public static dead(Ljava/lang/Object;)I
    .limit stack 1
    .limit locals 1
    iconst_0
    ireturn
    aload_0
    checkcast java/lang/String
    invokevirtual java/lang/String/length()I
    ireturn
.end method
