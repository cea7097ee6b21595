// The declarations of release 0.1, as listed from its headers. Never change this file to make
// the test pass: keep the declaration working instead. A `Program` gives out its classes and members
// only as constants, so their ops are only read.

// JVM::Support

static void useStagedFile(StagedFile &m, const StagedFile &c) {
  is<llvm::Expected<std::unique_ptr<StagedFile>>>(StagedFile::create(a<llvm::StringRef>()));
  is<llvm::raw_fd_ostream &>(m.stream());
  is<llvm::Error>(m.flush());
  is<llvm::Error>(m.commit());
}
extern "C" void useSupportTarget() {
  is<llvm::Error>(jvm::makeError(a<const llvm::Twine &>()));
  is<llvm::Error>(jvm::inContext(a<const llvm::Twine &>(), a<llvm::Error>()));
  useStagedFile(a<StagedFile &>(), a<StagedFile &>());
  is<llvm::Error>(jvm::checkSparesInputs(a<llvm::StringRef>(), a<llvm::ArrayRef<std::string>>()));
  is<llvm::Expected<llvm::SmallVector<const char *>>>(jvm::expandArgumentFiles(a<llvm::ArrayRef<char *>>(), a<llvm::StringSaver &>()));
  (void)jvm::refuseOnExhaustion(a<const char *>());
  is<std::string>(jvm::didYouMean(a<llvm::StringRef>(), a<llvm::ArrayRef<std::string>>()));
  is<bool>(jvm::isPlainASCII(a<llvm::StringRef>()));
  is<std::optional<std::string>>(jvm::decodeModifiedUTF8(a<llvm::StringRef>()));
  is<std::optional<std::string>>(jvm::encodeModifiedUTF8(a<llvm::StringRef>()));
  is<std::optional<std::vector<uint16_t>>>(jvm::toUTF16(a<llvm::StringRef>()));
  is<std::string>(jvm::toDottedName(a<llvm::StringRef>()));
  is<std::string>(jvm::toInternalName(a<llvm::StringRef>()));
  is<std::string>(jvm::printable(a<llvm::StringRef>()));
  is<std::string>(jvm::quoteForGraphviz(a<llvm::StringRef>()));
  is<llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>>(jvm::decodeTextFile(a<std::unique_ptr<llvm::MemoryBuffer>>()));
  is<llvm::SmallVector<llvm::StringRef>>(jvm::splitLines(a<llvm::StringRef>()));
  is<llvm::Error>(jvm::checkNesting(a<llvm::StringRef>(), a<unsigned int>()));
}

// JVM::ClassFile

static void useConstant(Constant &m, const Constant &c) {
  is<ConstantTag &>(m.tag);
  is<uint16_t &>(m.first);
  is<uint16_t &>(m.second);
  is<uint64_t &>(m.bits);
  is<llvm::StringRef &>(m.text);
  (void)Constant{.tag = a<ConstantTag>(), .first = a<uint16_t>(), .second = a<uint16_t>(), .bits = a<uint64_t>(), .text = a<llvm::StringRef>()};
}
static void useConstantPool(ConstantPool &m, const ConstantPool &c) {
  (void)ConstantPool();
  (void)ConstantPool(a<ConstantPool &&>());
  is<ConstantPool &>(m.operator=(a<ConstantPool &&>()));
  is<llvm::Expected<ConstantPool>>(ConstantPool::parse(a<ByteReader &>()));
  is<unsigned int>(c.size());
  is<const Constant &>(c.operator[](a<unsigned int>()));
  is<bool>(c.has(a<unsigned int>(), a<ConstantTag>()));
  is<llvm::Expected<llvm::StringRef>>(c.getText(a<unsigned int>(), a<ConstantTag>()));
  is<std::pair<llvm::StringRef, llvm::StringRef>>(c.getNameAndType(a<const Constant &>()));
  is<llvm::StringRef>(c.getBytes());
}
static void useAttributeInfo(AttributeInfo &m, const AttributeInfo &c) {
  is<llvm::StringRef &>(m.name);
  is<llvm::StringRef &>(m.bytes);
  (void)AttributeInfo{.name = a<llvm::StringRef>(), .bytes = a<llvm::StringRef>()};
}
static void useMemberInfo(MemberInfo &m, const MemberInfo &c) {
  is<uint16_t &>(m.flags);
  is<llvm::StringRef &>(m.name);
  is<llvm::StringRef &>(m.descriptor);
  is<AttributeInfos &>(m.attributes);
  is<uint16_t &>(m.constantValue);
  (void)MemberInfo{.flags = a<uint16_t>(), .name = a<llvm::StringRef>(), .descriptor = a<llvm::StringRef>(), .attributes = a<AttributeInfos>(), .constantValue = a<uint16_t>()};
}
static void useBootstrapMethod(BootstrapMethod &m, const BootstrapMethod &c) {
  is<uint16_t &>(m.handle);
  is<llvm::SmallVector<uint16_t, 4> &>(m.arguments);
  (void)BootstrapMethod{.handle = a<uint16_t>(), .arguments = a<llvm::SmallVector<uint16_t, 4>>()};
}
static void useClassFile(ClassFile &m, const ClassFile &c) {
  is<llvm::Expected<ClassFile>>(ClassFile::parse(a<std::unique_ptr<llvm::MemoryBuffer>>()));
  is<std::unique_ptr<llvm::MemoryBuffer> &>(m.buffer);
  is<uint16_t &>(m.minorVersion);
  is<uint16_t &>(m.majorVersion);
  is<ConstantPool &>(m.pool);
  is<uint16_t &>(m.flags);
  is<llvm::StringRef &>(m.name);
  is<llvm::StringRef &>(m.superclass);
  is<llvm::SmallVector<llvm::StringRef, 2> &>(m.interfaces);
  is<std::vector<MemberInfo> &>(m.fields);
  is<std::vector<MemberInfo> &>(m.methods);
  is<AttributeInfos &>(m.attributes);
  is<std::optional<llvm::StringRef> &>(m.sourceFile);
  is<std::optional<llvm::StringRef> &>(m.nestHost);
  is<std::optional<std::vector<llvm::StringRef>> &>(m.nestMembers);
  is<std::optional<std::vector<llvm::StringRef>> &>(m.permittedSubclasses);
  is<std::vector<BootstrapMethod> &>(m.bootstrapMethods);
  (void)ClassFile{.buffer = a<std::unique_ptr<llvm::MemoryBuffer>>(), .minorVersion = a<uint16_t>(), .majorVersion = a<uint16_t>(), .pool = a<ConstantPool>(), .flags = a<uint16_t>(), .name = a<llvm::StringRef>(), .superclass = a<llvm::StringRef>(), .interfaces = a<llvm::SmallVector<llvm::StringRef, 2>>(), .fields = a<std::vector<MemberInfo>>(), .methods = a<std::vector<MemberInfo>>(), .attributes = a<AttributeInfos>(), .sourceFile = a<std::optional<llvm::StringRef>>(), .nestHost = a<std::optional<llvm::StringRef>>(), .nestMembers = a<std::optional<std::vector<llvm::StringRef>>>(), .permittedSubclasses = a<std::optional<std::vector<llvm::StringRef>>>(), .bootstrapMethods = a<std::vector<BootstrapMethod>>()};
}
static void useExceptionHandler(ExceptionHandler &m, const ExceptionHandler &c) {
  is<uint16_t &>(m.start);
  is<uint16_t &>(m.end);
  is<uint16_t &>(m.handler);
  is<llvm::StringRef &>(m.catchType);
  (void)ExceptionHandler{.start = a<uint16_t>(), .end = a<uint16_t>(), .handler = a<uint16_t>(), .catchType = a<llvm::StringRef>()};
}
static void useLineNumber(LineNumber &m, const LineNumber &c) {
  is<uint16_t &>(m.start);
  is<uint16_t &>(m.line);
  (void)LineNumber{.start = a<uint16_t>(), .line = a<uint16_t>()};
}
static void useLocalVariable(LocalVariable &m, const LocalVariable &c) {
  is<uint16_t &>(m.start);
  is<uint16_t &>(m.length);
  is<uint16_t &>(m.slot);
  is<llvm::StringRef &>(m.name);
  is<llvm::StringRef &>(m.descriptor);
  is<llvm::StringRef &>(m.signature);
  (void)LocalVariable{.start = a<uint16_t>(), .length = a<uint16_t>(), .slot = a<uint16_t>(), .name = a<llvm::StringRef>(), .descriptor = a<llvm::StringRef>(), .signature = a<llvm::StringRef>()};
}
static void useCode(Code &m, const Code &c) {
  is<llvm::Expected<Code>>(Code::parse(a<llvm::StringRef>(), a<const ConstantPool &>()));
  is<uint16_t &>(m.maxStack);
  is<uint16_t &>(m.maxLocals);
  is<llvm::StringRef &>(m.bytes);
  is<llvm::SmallVector<ExceptionHandler, 2> &>(m.handlers);
  is<llvm::SmallVector<LineNumber, 16> &>(m.lines);
  is<llvm::SmallVector<LocalVariable, 8> &>(m.variables);
  is<AttributeInfos &>(m.attributes);
  (void)Code{.maxStack = a<uint16_t>(), .maxLocals = a<uint16_t>(), .bytes = a<llvm::StringRef>(), .handlers = a<llvm::SmallVector<ExceptionHandler, 2>>(), .lines = a<llvm::SmallVector<LineNumber, 16>>(), .variables = a<llvm::SmallVector<LocalVariable, 8>>(), .attributes = a<AttributeInfos>()};
}
static void useMethodDescriptor(MethodDescriptor &m, const MethodDescriptor &c) {
  is<llvm::SmallVector<llvm::StringRef, 8> &>(m.parameters);
  is<llvm::StringRef &>(m.result);
  is<std::optional<MethodDescriptor>>(MethodDescriptor::parse(a<llvm::StringRef>()));
  is<MethodDescriptor>(MethodDescriptor::split(a<llvm::StringRef>()));
  is<unsigned int>(c.getParameterSlots());
  is<ValueKind>(c.getResultKind());
  (void)MethodDescriptor{.parameters = a<llvm::SmallVector<llvm::StringRef, 8>>(), .result = a<llvm::StringRef>()};
}
static void useManifestSection(ManifestSection &m, const ManifestSection &c) {
  is<std::optional<llvm::StringRef>>(c.find(a<llvm::StringRef>()));
  is<llvm::StringRef>(c.get(a<llvm::StringRef>()));
  (void)m.set(a<llvm::StringRef>(), a<llvm::StringRef>());
  is<std::vector<std::string> &>(m.headers);
}
static void useArchiveEntry(ArchiveEntry &m, const ArchiveEntry &c) {
  is<std::string &>(m.name);
  is<llvm::StringRef &>(m.module);
  is<uint32_t &>(m.dosTime);
  is<llvm::StringRef &>(m.extra);
  is<uint64_t &>(m.offset);
  is<uint64_t &>(m.storedSize);
  is<uint64_t &>(m.size);
  is<uint32_t &>(m.crc);
  is<uint16_t &>(m.method);
  is<uint16_t &>(m.flags);
  (void)ArchiveEntry{.name = a<std::string>(), .module = a<llvm::StringRef>(), .dosTime = a<uint32_t>(), .extra = a<llvm::StringRef>(), .offset = a<uint64_t>(), .storedSize = a<uint64_t>(), .size = a<uint64_t>(), .crc = a<uint32_t>(), .method = a<uint16_t>(), .flags = a<uint16_t>()};
}
static void useClassEntry(ClassEntry &m, const ClassEntry &c) {
  is<llvm::StringRef &>(m.name);
  is<const ArchiveEntry * &>(m.entry);
  (void)ClassEntry{.name = a<llvm::StringRef>(), .entry = a<const ArchiveEntry *>()};
}
static void useArchive(Archive &m, const Archive &c) {
  is<llvm::Expected<std::unique_ptr<Archive>>>(Archive::open(a<llvm::StringRef>(), a<bool>()));
  is<llvm::Expected<std::unique_ptr<Archive>>>(Archive::open(a<llvm::StringRef>()));
  is<llvm::Expected<std::unique_ptr<Archive>>>(Archive::open(a<std::unique_ptr<llvm::MemoryBuffer>>(), a<bool>()));
  is<llvm::Expected<std::unique_ptr<Archive>>>(Archive::open(a<std::unique_ptr<llvm::MemoryBuffer>>()));
  is<llvm::Expected<std::unique_ptr<Archive>>>(c.openNested(a<const ArchiveEntry &>()));
  is<bool>(Archive::isArchive(a<llvm::StringRef>(), a<llvm::StringRef>()));
  is<llvm::StringRef>(c.getPath());
  is<llvm::ArrayRef<ArchiveEntry>>(c.getEntries());
  is<const ArchiveEntry *>(c.findEntry(a<llvm::StringRef>()));
  is<llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>>(c.read(a<const ArchiveEntry &>()));
  is<llvm::Expected<ClassFile>>(c.readClass(a<const ArchiveEntry &>()));
  is<std::optional<llvm::StringRef>>(c.getStoredBytes(a<const ArchiveEntry &>()));
  is<std::string>(c.describe(a<const ArchiveEntry &>()));
  is<std::optional<std::string>>(c.getManifestAttribute(a<llvm::StringRef>()));
  is<bool>(c.isMultiRelease());
  is<std::vector<ClassEntry>>(c.selectClasses(a<unsigned int>()));
}
struct OwnArchive : Archive {
  std::optional<llvm::StringRef> getStoredBytes(const ArchiveEntry &) const override;
  llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>> readContent(const ArchiveEntry &) const override;
};
static void useModuleDescriptor(ModuleDescriptor &m, const ModuleDescriptor &c) {
  is<llvm::Expected<ModuleDescriptor>>(ModuleDescriptor::parse(a<const ClassFile &>()));
  is<std::string &>(m.name);
  is<std::vector<std::string> &>(m.exports);
  (void)ModuleDescriptor{.name = a<std::string>(), .exports = a<std::vector<std::string>>()};
}
static void useClassPathLocation(ClassPath::Location &m, const ClassPath::Location &c) {
  is<const Archive * &>(m.archive);
  is<const ArchiveEntry * &>(m.entry);
  is<bool &>(m.inJDK);
  (void)ClassPath::Location{.archive = a<const Archive *>(), .entry = a<const ArchiveEntry *>(), .inJDK = a<bool>()};
}
static void useClassPath(ClassPath &m, const ClassPath &c) {
  using Location = ClassPath::Location;
  is<llvm::Expected<std::unique_ptr<ClassPath>>>(ClassPath::open(a<llvm::StringRef>(), a<llvm::ArrayRef<std::string>>()));
  is<std::optional<Location>>(c.find(a<llvm::StringRef>()));
  (void)m.hide(a<llvm::StringRef>());
  is<llvm::StringRef>(c.getJDKModule(a<llvm::StringRef>()));
  is<bool>(c.isExported(a<llvm::StringRef>()));
  is<unsigned int>(c.getRelease());
  is<llvm::ArrayRef<std::unique_ptr<Archive>>>(c.getArchives());
  is<llvm::ArrayRef<std::unique_ptr<Archive>>>(c.getLibraries());
}
static void useConstantPoolWriter(ConstantPoolWriter &m, const ConstantPoolWriter &c) {
  is<llvm::Error>(m.adopt(a<llvm::StringRef>(), a<llvm::StringRef>()));
  (void)m.addFirst(a<llvm::ArrayRef<Constant>>());
  is<uint16_t>(m.addUtf8(a<llvm::StringRef>()));
  is<uint16_t>(m.addText(a<ConstantTag>(), a<llvm::StringRef>()));
  is<uint16_t>(m.addClass(a<llvm::StringRef>()));
  is<uint16_t>(m.addNumber(a<ConstantTag>(), a<uint64_t>()));
  is<uint16_t>(m.addNameAndType(a<llvm::StringRef>(), a<llvm::StringRef>()));
  is<uint16_t>(m.addPair(a<ConstantTag>(), a<uint16_t>(), a<uint16_t>()));
  is<uint16_t>(m.addHandle(a<uint8_t>(), a<uint16_t>()));
  is<uint16_t>(m.addBootstrapMethod(a<uint16_t>(), a<llvm::ArrayRef<uint16_t>>()));
  is<std::string>(c.getBootstrapMethods());
  is<llvm::Error>(c.write(a<ByteWriter &>()));
}
static void useAttributeWriter(AttributeWriter &m, const AttributeWriter &c) {
  (void)AttributeWriter(a<ConstantPoolWriter &>());
  (void)m.add(a<llvm::StringRef>(), a<llvm::StringRef>());
  (void)m.addIndex(a<llvm::StringRef>(), a<uint16_t>());
  (void)m.addTable(a<llvm::StringRef>(), a<unsigned int>(), a<const ByteWriter &>());
  (void)c.write(a<ByteWriter &>());
}
static void useOpcodeInfo(OpcodeInfo &m, const OpcodeInfo &c) {
  is<llvm::StringLiteral &>(m.mnemonic);
  is<OperandFormat &>(m.format);
  is<llvm::StringLiteral &>(m.pops);
  is<llvm::StringLiteral &>(m.pushes);
  is<bool &>(m.mayThrow);
  (void)OpcodeInfo{.mnemonic = a<llvm::StringLiteral>(), .format = a<OperandFormat>(), .pops = a<llvm::StringLiteral>(), .pushes = a<llvm::StringLiteral>(), .mayThrow = a<bool>()};
}
static void useInstruction(Instruction &m, const Instruction &c) {
  is<uint16_t &>(m.offset);
  is<Opcode &>(m.opcode);
  is<int32_t &>(m.operand);
  is<int32_t &>(m.second);
  (void)Instruction{.offset = a<uint16_t>(), .opcode = a<Opcode>(), .operand = a<int32_t>(), .second = a<int32_t>()};
}
static void useSwitchCase(SwitchCase &m, const SwitchCase &c) {
  is<int32_t &>(m.key);
  is<uint32_t &>(m.target);
  (void)SwitchCase{.key = a<int32_t>(), .target = a<uint32_t>()};
}
static void useDecodedCode(DecodedCode &m, const DecodedCode &c) {
  is<llvm::Expected<DecodedCode>>(DecodedCode::decode(a<llvm::StringRef>()));
  is<std::optional<uint32_t>>(c.findIndex(a<int64_t>()));
  is<std::vector<Instruction> &>(m.instructions);
  is<std::vector<std::vector<SwitchCase>> &>(m.switches);
  (void)DecodedCode{.instructions = a<std::vector<Instruction>>(), .switches = a<std::vector<std::vector<SwitchCase>>>()};
}
static void usePackedEntry(PackedEntry &m, const PackedEntry &c) {
  is<PackedEntry>(PackedEntry::pack(a<const ArchiveEntry &>(), a<llvm::StringRef>(), a<bool>()));
  is<PackedEntry>(PackedEntry::pack(a<const ArchiveEntry &>(), a<llvm::StringRef>()));
  is<std::optional<PackedEntry>>(PackedEntry::copy(a<const ArchiveEntry &>(), a<llvm::StringRef>()));
  is<std::string &>(m.name);
  is<std::string &>(m.extra);
  is<std::string &>(m.stored);
  is<uint32_t &>(m.dosTime);
  is<uint32_t &>(m.crc);
  is<uint32_t &>(m.size);
  is<bool &>(m.isDeflated);
  (void)PackedEntry{.name = a<std::string>(), .extra = a<std::string>(), .stored = a<std::string>(), .dosTime = a<uint32_t>(), .crc = a<uint32_t>(), .size = a<uint32_t>(), .isDeflated = a<bool>()};
}
extern "C" void useClassFileTarget() {
  (void)AccessFlag::AccPublic;
  (void)AccessFlag::AccPrivate;
  (void)AccessFlag::AccProtected;
  (void)AccessFlag::AccStatic;
  (void)AccessFlag::AccFinal;
  (void)AccessFlag::AccSuper;
  (void)AccessFlag::AccSynchronized;
  (void)AccessFlag::AccVolatile;
  (void)AccessFlag::AccBridge;
  (void)AccessFlag::AccTransient;
  (void)AccessFlag::AccVarargs;
  (void)AccessFlag::AccNative;
  (void)AccessFlag::AccInterface;
  (void)AccessFlag::AccAbstract;
  (void)AccessFlag::AccStrict;
  (void)AccessFlag::AccSynthetic;
  (void)AccessFlag::AccAnnotation;
  (void)AccessFlag::AccEnum;
  (void)AccessFlag::AccModule;
  (void)sizeof(ByteReader);
  (void)sizeof(LittleEndianReader);
  (void)ConstantTag::None;
  (void)ConstantTag::Utf8;
  (void)ConstantTag::Integer;
  (void)ConstantTag::Float;
  (void)ConstantTag::Long;
  (void)ConstantTag::Double;
  (void)ConstantTag::Class;
  (void)ConstantTag::String;
  (void)ConstantTag::Fieldref;
  (void)ConstantTag::Methodref;
  (void)ConstantTag::InterfaceMethodref;
  (void)ConstantTag::NameAndType;
  (void)ConstantTag::MethodHandle;
  (void)ConstantTag::MethodType;
  (void)ConstantTag::Dynamic;
  (void)ConstantTag::InvokeDynamic;
  (void)ConstantTag::Module;
  (void)ConstantTag::Package;
  useConstant(a<Constant &>(), a<Constant &>());
  useConstantPool(a<ConstantPool &>(), a<ConstantPool &>());
  is<const unsigned int>(oldestClassVersion);
  is<const unsigned int>(newestClassVersion);
  is<const unsigned int>(releaseToClassVersion);
  useAttributeInfo(a<AttributeInfo &>(), a<AttributeInfo &>());
  (void)sizeof(AttributeInfos);
  is<const AttributeInfo *>(jvm::findAttribute(a<llvm::ArrayRef<AttributeInfo>>(), a<llvm::StringRef>()));
  is<llvm::Error>(jvm::readAttributes(a<ByteReader &>(), a<const ConstantPool &>(), a<AttributeInfos &>()));
  useMemberInfo(a<MemberInfo &>(), a<MemberInfo &>());
  useBootstrapMethod(a<BootstrapMethod &>(), a<BootstrapMethod &>());
  useClassFile(a<ClassFile &>(), a<ClassFile &>());
  useExceptionHandler(a<ExceptionHandler &>(), a<ExceptionHandler &>());
  useLineNumber(a<LineNumber &>(), a<LineNumber &>());
  useLocalVariable(a<LocalVariable &>(), a<LocalVariable &>());
  useCode(a<Code &>(), a<Code &>());
  (void)ValueKind::Int;
  (void)ValueKind::Long;
  (void)ValueKind::Float;
  (void)ValueKind::Double;
  (void)ValueKind::Reference;
  (void)ValueKind::Void;
  is<ValueKind>(jvm::getKind(a<char>()));
  is<unsigned int>(jvm::getSlotCount(a<ValueKind>()));
  is<bool>(jvm::isClassName(a<llvm::StringRef>()));
  is<bool>(jvm::isTypeName(a<llvm::StringRef>()));
  is<bool>(jvm::isFieldName(a<llvm::StringRef>()));
  is<bool>(jvm::isMethodName(a<llvm::StringRef>()));
  is<bool>(jvm::isFieldDescriptor(a<llvm::StringRef>()));
  is<llvm::StringRef>(jvm::getTypeName(a<llvm::StringRef>()));
  is<std::string>(jvm::getDescriptor(a<llvm::StringRef>()));
  is<llvm::StringRef>(jvm::getPackage(a<llvm::StringRef>()));
  useMethodDescriptor(a<MethodDescriptor &>(), a<MethodDescriptor &>());
  is<bool>(jvm::isManifest(a<llvm::StringRef>()));
  useManifestSection(a<ManifestSection &>(), a<ManifestSection &>());
  is<ManifestSection>(jvm::takeManifestSection(a<llvm::StringRef &>()));
  is<std::string>(jvm::printManifest(a<llvm::ArrayRef<ManifestSection>>()));
  useArchiveEntry(a<ArchiveEntry &>(), a<ArchiveEntry &>());
  is<bool>(jvm::leadsOutside(a<llvm::StringRef>()));
  useClassEntry(a<ClassEntry &>(), a<ClassEntry &>());
  useArchive(a<Archive &>(), a<Archive &>());
  is<llvm::Expected<std::string>>(jvm::findJDK(a<llvm::StringRef>()));
  is<std::vector<std::string>>(jvm::splitClassPath(a<llvm::StringRef>()));
  is<llvm::Expected<unsigned int>>(jvm::getJavaRelease(a<llvm::StringRef>()));
  useModuleDescriptor(a<ModuleDescriptor &>(), a<ModuleDescriptor &>());
  useClassPathLocation(a<ClassPath::Location &>(), a<ClassPath::Location &>());
  useClassPath(a<ClassPath &>(), a<ClassPath &>());
  (void)sizeof(ByteWriter);
  (void)sizeof(LittleEndianWriter);
  useConstantPoolWriter(a<ConstantPoolWriter &>(), a<ConstantPoolWriter &>());
  useAttributeWriter(a<AttributeWriter &>(), a<AttributeWriter &>());
  (void)Opcode::Nop;
  (void)Opcode::AConstNull;
  (void)Opcode::IConstM1;
  (void)Opcode::IConst0;
  (void)Opcode::IConst1;
  (void)Opcode::IConst2;
  (void)Opcode::IConst3;
  (void)Opcode::IConst4;
  (void)Opcode::IConst5;
  (void)Opcode::LConst0;
  (void)Opcode::LConst1;
  (void)Opcode::FConst0;
  (void)Opcode::FConst1;
  (void)Opcode::FConst2;
  (void)Opcode::DConst0;
  (void)Opcode::DConst1;
  (void)Opcode::BIPush;
  (void)Opcode::SIPush;
  (void)Opcode::Ldc;
  (void)Opcode::LdcW;
  (void)Opcode::Ldc2W;
  (void)Opcode::ILoad;
  (void)Opcode::LLoad;
  (void)Opcode::FLoad;
  (void)Opcode::DLoad;
  (void)Opcode::ALoad;
  (void)Opcode::ILoad0;
  (void)Opcode::ILoad1;
  (void)Opcode::ILoad2;
  (void)Opcode::ILoad3;
  (void)Opcode::LLoad0;
  (void)Opcode::LLoad1;
  (void)Opcode::LLoad2;
  (void)Opcode::LLoad3;
  (void)Opcode::FLoad0;
  (void)Opcode::FLoad1;
  (void)Opcode::FLoad2;
  (void)Opcode::FLoad3;
  (void)Opcode::DLoad0;
  (void)Opcode::DLoad1;
  (void)Opcode::DLoad2;
  (void)Opcode::DLoad3;
  (void)Opcode::ALoad0;
  (void)Opcode::ALoad1;
  (void)Opcode::ALoad2;
  (void)Opcode::ALoad3;
  (void)Opcode::IALoad;
  (void)Opcode::LALoad;
  (void)Opcode::FALoad;
  (void)Opcode::DALoad;
  (void)Opcode::AALoad;
  (void)Opcode::BALoad;
  (void)Opcode::CALoad;
  (void)Opcode::SALoad;
  (void)Opcode::IStore;
  (void)Opcode::LStore;
  (void)Opcode::FStore;
  (void)Opcode::DStore;
  (void)Opcode::AStore;
  (void)Opcode::IStore0;
  (void)Opcode::IStore1;
  (void)Opcode::IStore2;
  (void)Opcode::IStore3;
  (void)Opcode::LStore0;
  (void)Opcode::LStore1;
  (void)Opcode::LStore2;
  (void)Opcode::LStore3;
  (void)Opcode::FStore0;
  (void)Opcode::FStore1;
  (void)Opcode::FStore2;
  (void)Opcode::FStore3;
  (void)Opcode::DStore0;
  (void)Opcode::DStore1;
  (void)Opcode::DStore2;
  (void)Opcode::DStore3;
  (void)Opcode::AStore0;
  (void)Opcode::AStore1;
  (void)Opcode::AStore2;
  (void)Opcode::AStore3;
  (void)Opcode::IAStore;
  (void)Opcode::LAStore;
  (void)Opcode::FAStore;
  (void)Opcode::DAStore;
  (void)Opcode::AAStore;
  (void)Opcode::BAStore;
  (void)Opcode::CAStore;
  (void)Opcode::SAStore;
  (void)Opcode::Pop;
  (void)Opcode::Pop2;
  (void)Opcode::Dup;
  (void)Opcode::DupX1;
  (void)Opcode::DupX2;
  (void)Opcode::Dup2;
  (void)Opcode::Dup2X1;
  (void)Opcode::Dup2X2;
  (void)Opcode::Swap;
  (void)Opcode::IAdd;
  (void)Opcode::LAdd;
  (void)Opcode::FAdd;
  (void)Opcode::DAdd;
  (void)Opcode::ISub;
  (void)Opcode::LSub;
  (void)Opcode::FSub;
  (void)Opcode::DSub;
  (void)Opcode::IMul;
  (void)Opcode::LMul;
  (void)Opcode::FMul;
  (void)Opcode::DMul;
  (void)Opcode::IDiv;
  (void)Opcode::LDiv;
  (void)Opcode::FDiv;
  (void)Opcode::DDiv;
  (void)Opcode::IRem;
  (void)Opcode::LRem;
  (void)Opcode::FRem;
  (void)Opcode::DRem;
  (void)Opcode::INeg;
  (void)Opcode::LNeg;
  (void)Opcode::FNeg;
  (void)Opcode::DNeg;
  (void)Opcode::IShl;
  (void)Opcode::LShl;
  (void)Opcode::IShr;
  (void)Opcode::LShr;
  (void)Opcode::IUShr;
  (void)Opcode::LUShr;
  (void)Opcode::IAnd;
  (void)Opcode::LAnd;
  (void)Opcode::IOr;
  (void)Opcode::LOr;
  (void)Opcode::IXor;
  (void)Opcode::LXor;
  (void)Opcode::IInc;
  (void)Opcode::I2L;
  (void)Opcode::I2F;
  (void)Opcode::I2D;
  (void)Opcode::L2I;
  (void)Opcode::L2F;
  (void)Opcode::L2D;
  (void)Opcode::F2I;
  (void)Opcode::F2L;
  (void)Opcode::F2D;
  (void)Opcode::D2I;
  (void)Opcode::D2L;
  (void)Opcode::D2F;
  (void)Opcode::I2B;
  (void)Opcode::I2C;
  (void)Opcode::I2S;
  (void)Opcode::LCmp;
  (void)Opcode::FCmpL;
  (void)Opcode::FCmpG;
  (void)Opcode::DCmpL;
  (void)Opcode::DCmpG;
  (void)Opcode::IfEq;
  (void)Opcode::IfNe;
  (void)Opcode::IfLt;
  (void)Opcode::IfGe;
  (void)Opcode::IfGt;
  (void)Opcode::IfLe;
  (void)Opcode::IfICmpEq;
  (void)Opcode::IfICmpNe;
  (void)Opcode::IfICmpLt;
  (void)Opcode::IfICmpGe;
  (void)Opcode::IfICmpGt;
  (void)Opcode::IfICmpLe;
  (void)Opcode::IfACmpEq;
  (void)Opcode::IfACmpNe;
  (void)Opcode::Goto;
  (void)Opcode::Jsr;
  (void)Opcode::Ret;
  (void)Opcode::TableSwitch;
  (void)Opcode::LookupSwitch;
  (void)Opcode::IReturn;
  (void)Opcode::LReturn;
  (void)Opcode::FReturn;
  (void)Opcode::DReturn;
  (void)Opcode::AReturn;
  (void)Opcode::Return;
  (void)Opcode::GetStatic;
  (void)Opcode::PutStatic;
  (void)Opcode::GetField;
  (void)Opcode::PutField;
  (void)Opcode::InvokeVirtual;
  (void)Opcode::InvokeSpecial;
  (void)Opcode::InvokeStatic;
  (void)Opcode::InvokeInterface;
  (void)Opcode::InvokeDynamic;
  (void)Opcode::New;
  (void)Opcode::NewArray;
  (void)Opcode::ANewArray;
  (void)Opcode::ArrayLength;
  (void)Opcode::AThrow;
  (void)Opcode::CheckCast;
  (void)Opcode::InstanceOf;
  (void)Opcode::MonitorEnter;
  (void)Opcode::MonitorExit;
  (void)Opcode::Wide;
  (void)Opcode::MultiANewArray;
  (void)Opcode::IfNull;
  (void)Opcode::IfNonNull;
  (void)Opcode::GotoW;
  (void)Opcode::JsrW;
  (void)OperandFormat::None;
  (void)OperandFormat::Byte;
  (void)OperandFormat::Short;
  (void)OperandFormat::Local;
  (void)OperandFormat::ImplicitLocal;
  (void)OperandFormat::Increment;
  (void)OperandFormat::Pool1;
  (void)OperandFormat::Pool2;
  (void)OperandFormat::Pool4;
  (void)OperandFormat::PoolAndRank;
  (void)OperandFormat::Branch2;
  (void)OperandFormat::Branch4;
  (void)OperandFormat::TableSwitch;
  (void)OperandFormat::LookupSwitch;
  (void)OperandFormat::Wide;
  useOpcodeInfo(a<OpcodeInfo &>(), a<OpcodeInfo &>());
  is<const OpcodeInfo &>(jvm::getInfo(a<Opcode>()));
  is<bool>(jvm::isBetween(a<Opcode>(), a<Opcode>(), a<Opcode>()));
  is<Opcode>(jvm::offsetOpcode(a<Opcode>(), a<unsigned int>()));
  is<unsigned int>(jvm::getDistance(a<Opcode>(), a<Opcode>()));
  useInstruction(a<Instruction &>(), a<Instruction &>());
  useSwitchCase(a<SwitchCase &>(), a<SwitchCase &>());
  useDecodedCode(a<DecodedCode &>(), a<DecodedCode &>());
  is<llvm::StringRef>(jvm::getClassRoot(a<const Archive &>()));
  is<std::vector<ClassEntry>>(jvm::selectApplicationClasses(a<const Archive &>(), a<unsigned int>()));
  is<std::string>(jvm::getMainClass(a<const Archive &>()));
  is<std::vector<const ArchiveEntry *>>(jvm::getNestedLibraries(a<const Archive &>()));
  is<std::vector<std::string>>(jvm::getManifestClassPath(a<const Archive &>(), a<llvm::StringRef>()));
  usePackedEntry(a<PackedEntry &>(), a<PackedEntry &>());
  (void)jvm::writeZip(a<llvm::ArrayRef<PackedEntry>>(), a<llvm::raw_ostream &>());
}

// JVM::Dialect

static void useJVMDialect(JVMDialect &m, const JVMDialect &c) {
  is<llvm::StringLiteral>(JVMDialect::getDialectNamespace());
}
static void useRefType(RefType &m, const RefType &c) {
  is<llvm::StringLiteral>(RefType::getMnemonic());
}
static void useNullAttr(NullAttr &m, const NullAttr &c) {
  is<llvm::StringLiteral>(NullAttr::getMnemonic());
}
static void useMemberAttr(MemberAttr &m, const MemberAttr &c) {
  is<bool>(c.isMethod());
  is<std::string>(c.getDottedName());
  is<MemberAttr>(MemberAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>(), a<mlir::StringAttr>(), a<mlir::StringAttr>()));
  is<llvm::StringLiteral>(MemberAttr::getMnemonic());
  is<mlir::StringAttr>(c.getOwner());
  is<mlir::StringAttr>(c.getName());
  is<mlir::StringAttr>(c.getDescriptor());
}
static void useClassAttr(ClassAttr &m, const ClassAttr &c) {
  is<ClassAttr>(ClassAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>()));
  is<llvm::StringLiteral>(ClassAttr::getMnemonic());
  is<mlir::StringAttr>(c.getName());
}
static void useMethodTypeAttr(MethodTypeAttr &m, const MethodTypeAttr &c) {
  is<MethodTypeAttr>(MethodTypeAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>()));
  is<llvm::StringLiteral>(MethodTypeAttr::getMnemonic());
  is<mlir::StringAttr>(c.getDescriptor());
}
static void useHandleAttr(HandleAttr &m, const HandleAttr &c) {
  is<HandleAttr>(HandleAttr::get(a<mlir::MLIRContext *>(), a<HandleKind>(), a<MemberAttr>(), a<bool>()));
  is<llvm::StringLiteral>(HandleAttr::getMnemonic());
  is<HandleKind>(c.getKind());
  is<MemberAttr>(c.getMember());
  is<bool>(c.getOnInterface());
}
static void useDynamicAttr(DynamicAttr &m, const DynamicAttr &c) {
  is<DynamicAttr>(DynamicAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>(), a<mlir::StringAttr>(), a<HandleAttr>(), a<mlir::ArrayAttr>()));
  is<llvm::StringLiteral>(DynamicAttr::getMnemonic());
  is<mlir::StringAttr>(c.getName());
  is<mlir::StringAttr>(c.getDescriptor());
  is<HandleAttr>(c.getBootstrap());
  is<mlir::ArrayAttr>(c.getArguments());
}
static void useDeadSiteAttr(DeadSiteAttr &m, const DeadSiteAttr &c) {
  is<DeadSiteAttr>(DeadSiteAttr::get(a<mlir::MLIRContext *>(), a<mlir::Attribute>(), a<unsigned int>(), a<unsigned int>()));
  is<llvm::StringLiteral>(DeadSiteAttr::getMnemonic());
  is<mlir::Attribute>(c.getSubject());
  is<unsigned int>(c.getBci());
  is<unsigned int>(c.getLine());
}
static void useProofAttr(ProofAttr &m, const ProofAttr &c) {
  is<ProofAttr>(ProofAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>(), a<World>(), a<bool>()));
  is<ProofAttr>(ProofAttr::get(a<mlir::MLIRContext *>(), a<llvm::StringRef>(), a<World>(), a<bool>()));
  is<ProofAttr>(ProofAttr::get(a<mlir::MLIRContext *>(), a<llvm::StringRef>(), a<World>()));
  is<llvm::StringLiteral>(ProofAttr::getMnemonic());
  is<mlir::StringAttr>(c.getAnalysis());
  is<World>(c.getWorld());
  is<bool>(c.getRaceFree());
}
static void useTargetAttr(TargetAttr &m, const TargetAttr &c) {
  is<bool>(c.isLambda());
  is<TargetAttr>(TargetAttr::get(a<mlir::MLIRContext *>(), a<MemberAttr>(), a<MemberAttr>(), a<unsigned int>()));
  is<llvm::StringLiteral>(TargetAttr::getMnemonic());
  is<MemberAttr>(c.getMethod());
  is<MemberAttr>(c.getLambdaHost());
  is<unsigned int>(c.getLambdaBci());
}
static void useTargetsAttr(TargetsAttr &m, const TargetsAttr &c) {
  is<TargetsAttr>(TargetsAttr::get(a<mlir::MLIRContext *>(), a<Coverage>(), a<llvm::ArrayRef<TargetAttr>>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(TargetsAttr::getMnemonic());
  is<Coverage>(c.getCoverage());
  is<llvm::ArrayRef<TargetAttr>>(c.getTargets());
  is<ProofAttr>(c.getProof());
}
static void useContextTargetsAttr(ContextTargetsAttr &m, const ContextTargetsAttr &c) {
  is<ContextTargetsAttr>(ContextTargetsAttr::get(a<mlir::MLIRContext *>(), a<llvm::ArrayRef<TargetAttr>>(), a<llvm::ArrayRef<mlir::StringAttr>>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(ContextTargetsAttr::getMnemonic());
  is<llvm::ArrayRef<TargetAttr>>(c.getTargets());
  is<llvm::ArrayRef<mlir::StringAttr>>(c.getCallers());
  is<ProofAttr>(c.getProof());
}
static void useUnprovedAttr(UnprovedAttr &m, const UnprovedAttr &c) {
  is<UnprovedAttr>(UnprovedAttr::get(a<mlir::MLIRContext *>(), a<mlir::StringAttr>(), a<MemberAttr>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(UnprovedAttr::getMnemonic());
  is<mlir::StringAttr>(c.getReason());
  is<MemberAttr>(c.getCulprit());
  is<ProofAttr>(c.getProof());
}
static void useSafeCastAttr(SafeCastAttr &m, const SafeCastAttr &c) {
  is<SafeCastAttr>(SafeCastAttr::get(a<mlir::MLIRContext *>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(SafeCastAttr::getMnemonic());
  is<ProofAttr>(c.getProof());
}
static void useContextSafeCastAttr(ContextSafeCastAttr &m, const ContextSafeCastAttr &c) {
  is<ContextSafeCastAttr>(ContextSafeCastAttr::get(a<mlir::MLIRContext *>(), a<llvm::ArrayRef<mlir::StringAttr>>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(ContextSafeCastAttr::getMnemonic());
  is<llvm::ArrayRef<mlir::StringAttr>>(c.getCallers());
  is<ProofAttr>(c.getProof());
}
static void useValueNameAttr(ValueNameAttr &m, const ValueNameAttr &c) {
  is<ValueNameAttr>(ValueNameAttr::get(a<mlir::MLIRContext *>(), a<ValueRole>(), a<unsigned int>(), a<int32_t>()));
  is<llvm::StringLiteral>(ValueNameAttr::getMnemonic());
  is<ValueRole>(c.getRole());
  is<unsigned int>(c.getIndex());
  is<int32_t>(c.getBci());
}
static void useReplaceableAttr(ReplaceableAttr &m, const ReplaceableAttr &c) {
  is<ReplaceableAttr>(ReplaceableAttr::get(a<mlir::MLIRContext *>(), a<mlir::Attribute>(), a<unsigned int>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(ReplaceableAttr::getMnemonic());
  is<mlir::Attribute>(c.getEarlier());
  is<unsigned int>(c.getCount());
  is<ProofAttr>(c.getProof());
}
static void useInstanceAttr(InstanceAttr &m, const InstanceAttr &c) {
  is<InstanceAttr>(InstanceAttr::get(a<mlir::MLIRContext *>(), a<InstanceAnswer>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(InstanceAttr::getMnemonic());
  is<InstanceAnswer>(c.getAnswer());
  is<ProofAttr>(c.getProof());
}
static void useReadOnlyAttr(ReadOnlyAttr &m, const ReadOnlyAttr &c) {
  is<ReadOnlyAttr>(ReadOnlyAttr::get(a<mlir::MLIRContext *>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(ReadOnlyAttr::getMnemonic());
  is<ProofAttr>(c.getProof());
}
static void useWritesAttr(WritesAttr &m, const WritesAttr &c) {
  is<WritesAttr>(WritesAttr::get(a<mlir::MLIRContext *>(), a<llvm::ArrayRef<MemberAttr>>(), a<bool>(), a<bool>(), a<ProofAttr>()));
  is<llvm::StringLiteral>(WritesAttr::getMnemonic());
  is<llvm::ArrayRef<MemberAttr>>(c.getFields());
  is<bool>(c.getElements());
  is<bool>(c.getLoops());
  is<ProofAttr>(c.getProof());
}
static void useExceptionResource(ExceptionResource &m, const ExceptionResource &c) {
  is<StringRef>(m.getName());
}
static void useDebugResource(DebugResource &m, const DebugResource &c) {
  is<StringRef>(m.getName());
}
static void useSiteOp(SiteOp &m, const SiteOp &c) {
  is<int32_t>(m.getBci());
}
static void useClaimHolderOp(ClaimHolderOp &m, const ClaimHolderOp &c) {
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
}
static void useArrayLengthOp(ArrayLengthOp &m, const ArrayLengthOp &c) {
  is<mlir::TypedValue< RefType>>(m.getArray());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<ArrayLengthOp>(ArrayLengthOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<int32_t>()));
  is<ArrayLengthOp>(ArrayLengthOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>()));
}
static void useArrayLoadOp(ArrayLoadOp &m, const ArrayLoadOp &c) {
  is<mlir::TypedValue< RefType>>(m.getArray());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getIndex());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<ElementKind>(m.getKind());
  is<int32_t>(m.getBci());
  (void)m.setKind(a<ElementKind>());
  (void)m.setBci(a<int32_t>());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<ArrayLoadOp>(ArrayLoadOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<ElementKind>(), a<mlir::Value>(), a<mlir::Value>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useArrayStoreOp(ArrayStoreOp &m, const ArrayStoreOp &c) {
  is<mlir::TypedValue< RefType>>(m.getArray());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getIndex());
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<ElementKind>(m.getKind());
  is<int32_t>(m.getBci());
  (void)m.setKind(a<ElementKind>());
  (void)m.setBci(a<int32_t>());
  is<ArrayStoreOp>(ArrayStoreOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<ElementKind>(), a<mlir::Value>(), a<mlir::Value>(), a<mlir::Value>(), a<int32_t>()));
  is<ArrayStoreOp>(ArrayStoreOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<ElementKind>(), a<mlir::Value>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useCheckCastOp(CheckCastOp &m, const CheckCastOp &c) {
  is<mlir::TypedValue< RefType>>(m.getValue());
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<CheckCastOp>(CheckCastOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<CheckCastOp>(CheckCastOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useClassOp(ClassOp &m, const ClassOp &c) {
  is<mlir::Region &>(m.getMembers());
  is<int32_t>(m.getFlags());
  is<int32_t>(m.getMajorVersion());
  is<int32_t>(m.getMinorVersion());
  (void)m.setFlags(a<int32_t>());
  (void)m.setMajorVersion(a<int32_t>());
  (void)m.setMinorVersion(a<int32_t>());
  is<mlir::StringAttr>(m.getSymNameAttr());
  is<llvm::StringRef>(m.getSymName());
  is<mlir::StringAttr>(m.getSuperclassAttr());
  is<std::optional<llvm::StringRef>>(m.getSuperclass());
  is<mlir::ArrayAttr>(m.getInterfacesAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getInterfaces());
  is<mlir::ArrayAttr>(m.getPermittedSubclassesAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getPermittedSubclasses());
  is<mlir::StringAttr>(m.getNestHostAttr());
  is<std::optional<llvm::StringRef>>(m.getNestHost());
  is<mlir::ArrayAttr>(m.getNestMembersAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getNestMembers());
  is<mlir::StringAttr>(m.getSourceFileAttr());
  is<std::optional<llvm::StringRef>>(m.getSourceFile());
  is<mlir::IntegerAttr>(m.getInputAttr());
  is<std::optional<uint32_t>>(m.getInput());
  is<mlir::StringAttr>(m.getEntryAttr());
  is<std::optional<llvm::StringRef>>(m.getEntry());
  is<mlir::ArrayAttr>(m.getMetadataAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getMetadata());
  (void)m.setSymNameAttr(a<mlir::StringAttr>());
  (void)m.setSymName(a<llvm::StringRef>());
  (void)m.setSuperclassAttr(a<mlir::StringAttr>());
  (void)m.setSuperclass(a<std::optional<llvm::StringRef>>());
  (void)m.setInterfacesAttr(a<mlir::ArrayAttr>());
  (void)m.setPermittedSubclassesAttr(a<mlir::ArrayAttr>());
  (void)m.setNestHostAttr(a<mlir::StringAttr>());
  (void)m.setNestHost(a<std::optional<llvm::StringRef>>());
  (void)m.setNestMembersAttr(a<mlir::ArrayAttr>());
  (void)m.setSourceFileAttr(a<mlir::StringAttr>());
  (void)m.setSourceFile(a<std::optional<llvm::StringRef>>());
  (void)m.setInputAttr(a<mlir::IntegerAttr>());
  (void)m.setInput(a<std::optional<uint32_t>>());
  (void)m.setEntryAttr(a<mlir::StringAttr>());
  (void)m.setEntry(a<std::optional<llvm::StringRef>>());
  (void)m.setMetadataAttr(a<mlir::ArrayAttr>());
  is<ClassOp>(ClassOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::StringAttr>(), a<int32_t>(), a<int32_t>(), a<int32_t>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>(), a<mlir::StringAttr>(), a<mlir::IntegerAttr>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>()));
  is<ClassOp>(ClassOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<llvm::StringRef>(), a<int32_t>(), a<int32_t>(), a<int32_t>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>(), a<mlir::StringAttr>(), a<mlir::IntegerAttr>(), a<mlir::StringAttr>(), a<mlir::ArrayAttr>()));
}
static void useCompareOp(CompareOp &m, const CompareOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getLhs());
  is<mlir::TypedValue<mlir::Type>>(m.getRhs());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<mlir::UnitAttr>(m.getNanGreaterAttr());
  is<bool>(m.getNanGreater());
  (void)m.setNanGreaterAttr(a<mlir::UnitAttr>());
  (void)m.setNanGreater(a<bool>());
  is<CompareOp>(CompareOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>(), a<mlir::UnitAttr>()));
  is<CompareOp>(CompareOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>(), a<bool>()));
  is<CompareOp>(CompareOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useConvertOp(ConvertOp &m, const ConvertOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<ConvertOp>(ConvertOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>()));
}
static void useDivOp(DivOp &m, const DivOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getLhs());
  is<mlir::TypedValue<mlir::Type>>(m.getRhs());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<DivOp>(DivOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>(), a<int32_t>()));
  is<DivOp>(DivOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useFieldOp(FieldOp &m, const FieldOp &c) {
  is<int32_t>(m.getFlags());
  (void)m.setFlags(a<int32_t>());
  is<mlir::StringAttr>(m.getMemberNameAttr());
  is<llvm::StringRef>(m.getMemberName());
  is<mlir::StringAttr>(m.getDescriptorAttr());
  is<llvm::StringRef>(m.getDescriptor());
  is<mlir::Attribute>(m.getValueAttr());
  is<std::optional<mlir::Attribute>>(m.getValue());
  is<mlir::ArrayAttr>(m.getMetadataAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getMetadata());
  (void)m.setMemberNameAttr(a<mlir::StringAttr>());
  (void)m.setMemberName(a<llvm::StringRef>());
  (void)m.setDescriptorAttr(a<mlir::StringAttr>());
  (void)m.setDescriptor(a<llvm::StringRef>());
  (void)m.setValueAttr(a<mlir::Attribute>());
  (void)m.setMetadataAttr(a<mlir::ArrayAttr>());
  is<FieldOp>(FieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::StringAttr>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::Attribute>(), a<mlir::ArrayAttr>()));
  is<FieldOp>(FieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<llvm::StringRef>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::Attribute>(), a<mlir::ArrayAttr>()));
}
static void useFoldedTestOp(FoldedTestOp &m, const FoldedTestOp &c) {
  is<mlir::TypedValue< RefType>>(m.getValue());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<FoldedTestOp>(FoldedTestOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<FoldedTestOp>(FoldedTestOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useGetFieldOp(GetFieldOp &m, const GetFieldOp &c) {
  is<mlir::TypedValue< RefType>>(m.getObject());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MemberAttr>(m.getFieldAttr());
  is<MemberAttr>(m.getField());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setFieldAttr(a<MemberAttr>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<GetFieldOp>(GetFieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<MemberAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useGetStaticOp(GetStaticOp &m, const GetStaticOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MemberAttr>(m.getFieldAttr());
  is<MemberAttr>(m.getField());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setFieldAttr(a<MemberAttr>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<GetStaticOp>(GetStaticOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<MemberAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useInstanceOfOp(InstanceOfOp &m, const InstanceOfOp &c) {
  is<mlir::TypedValue< RefType>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<InstanceOfOp>(InstanceOfOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<InstanceOfOp>(InstanceOfOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useInvokeDynamicOp(InvokeDynamicOp &m, const InvokeDynamicOp &c) {
  is<mlir::Operation::operand_range>(m.getArgs());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<DynamicAttr>(m.getCallSiteAttr());
  is<DynamicAttr>(m.getCallSite());
  (void)m.setCallSiteAttr(a<DynamicAttr>());
  is<InvokeDynamicOp>(InvokeDynamicOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<DynamicAttr>(), a<mlir::ValueRange>(), a<int32_t>()));
  is<InvokeDynamicOp>(InvokeDynamicOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<DynamicAttr>(), a<mlir::ValueRange>()));
}
static void useInvokeOp(InvokeOp &m, const InvokeOp &c) {
  is<mlir::Operation::operand_range>(m.getArgs());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<InvokeKind>(m.getKind());
  is<int32_t>(m.getBci());
  (void)m.setKind(a<InvokeKind>());
  (void)m.setBci(a<int32_t>());
  is<MemberAttr>(m.getCalleeAttr());
  is<MemberAttr>(m.getCallee());
  is<mlir::UnitAttr>(m.getOnInterfaceAttr());
  is<bool>(m.getOnInterface());
  is<TargetAttr>(m.getDirectAttr());
  is<std::optional< TargetAttr>>(m.getDirect());
  is<mlir::UnitAttr>(m.getTestInterfaceAttr());
  is<bool>(m.getTestInterface());
  is<mlir::ArrayAttr>(m.getGuardedAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getGuarded());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setCalleeAttr(a<MemberAttr>());
  (void)m.setOnInterfaceAttr(a<mlir::UnitAttr>());
  (void)m.setOnInterface(a<bool>());
  (void)m.setDirectAttr(a<TargetAttr>());
  (void)m.setTestInterfaceAttr(a<mlir::UnitAttr>());
  (void)m.setTestInterface(a<bool>());
  (void)m.setGuardedAttr(a<mlir::ArrayAttr>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<InvokeOp>(InvokeOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<InvokeKind>(), a<MemberAttr>(), a<mlir::ValueRange>(), a<mlir::UnitAttr>(), a<TargetAttr>(), a<mlir::UnitAttr>(), a<mlir::ArrayAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<InvokeOp>(InvokeOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<InvokeKind>(), a<MemberAttr>(), a<mlir::ValueRange>(), a<bool>(), a<TargetAttr>(), a<bool>(), a<mlir::ArrayAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<bool>(m.isDispatched());
}
static void useIsNullOp(IsNullOp &m, const IsNullOp &c) {
  is<mlir::TypedValue< RefType>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<IsNullOp>(IsNullOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>()));
}
static void useLdcOp(LdcOp &m, const LdcOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::Attribute>(m.getValueAttr());
  is<mlir::Attribute>(m.getValue());
  (void)m.setValueAttr(a<mlir::Attribute>());
  is<LdcOp>(LdcOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Attribute>(), a<int32_t>()));
  is<LdcOp>(LdcOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Attribute>()));
}
static void useLocalOp(LocalOp &m, const LocalOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<mlir::StringAttr>(m.getVariableAttr());
  is<llvm::StringRef>(m.getVariable());
  is<mlir::StringAttr>(m.getDescriptorAttr());
  is<llvm::StringRef>(m.getDescriptor());
  is<mlir::StringAttr>(m.getSignatureAttr());
  is<std::optional<llvm::StringRef>>(m.getSignature());
  (void)m.setVariableAttr(a<mlir::StringAttr>());
  (void)m.setVariable(a<llvm::StringRef>());
  (void)m.setDescriptorAttr(a<mlir::StringAttr>());
  (void)m.setDescriptor(a<llvm::StringRef>());
  (void)m.setSignatureAttr(a<mlir::StringAttr>());
  (void)m.setSignature(a<std::optional<llvm::StringRef>>());
  is<LocalOp>(LocalOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<mlir::StringAttr>(), a<mlir::StringAttr>(), a<mlir::StringAttr>()));
  is<LocalOp>(LocalOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<llvm::StringRef>(), a<llvm::StringRef>(), a<mlir::StringAttr>()));
}
static void useMethodOp(MethodOp &m, const MethodOp &c) {
  is<mlir::Region &>(m.getBody());
  is<int32_t>(m.getFlags());
  (void)m.setFlags(a<int32_t>());
  is<mlir::StringAttr>(m.getMemberNameAttr());
  is<llvm::StringRef>(m.getMemberName());
  is<mlir::StringAttr>(m.getDescriptorAttr());
  is<llvm::StringRef>(m.getDescriptor());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  is<mlir::ArrayAttr>(m.getDeadSitesAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getDeadSites());
  is<mlir::ArrayAttr>(m.getMetadataAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getMetadata());
  (void)m.setMemberNameAttr(a<mlir::StringAttr>());
  (void)m.setMemberName(a<llvm::StringRef>());
  (void)m.setDescriptorAttr(a<mlir::StringAttr>());
  (void)m.setDescriptor(a<llvm::StringRef>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  (void)m.setDeadSitesAttr(a<mlir::ArrayAttr>());
  (void)m.setMetadataAttr(a<mlir::ArrayAttr>());
  is<MethodOp>(MethodOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::StringAttr>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>()));
  is<MethodOp>(MethodOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<llvm::StringRef>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>(), a<mlir::ArrayAttr>()));
  is<bool>(m.isStatic());
  is<MemberAttr>(m.getMember());
}
static void useMonitorEnterOp(MonitorEnterOp &m, const MonitorEnterOp &c) {
  is<mlir::TypedValue< RefType>>(m.getObject());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MonitorEnterOp>(MonitorEnterOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<int32_t>()));
  is<MonitorEnterOp>(MonitorEnterOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>()));
}
static void useMonitorExitOp(MonitorExitOp &m, const MonitorExitOp &c) {
  is<mlir::TypedValue< RefType>>(m.getObject());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MonitorExitOp>(MonitorExitOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<int32_t>()));
  is<MonitorExitOp>(MonitorExitOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>()));
}
static void useNarrowOp(NarrowOp &m, const NarrowOp &c) {
  is<mlir::TypedValue<mlir::IntegerType>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<NarrowKind>(m.getKind());
  (void)m.setKind(a<NarrowKind>());
  is<NarrowOp>(NarrowOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<NarrowKind>(), a<mlir::Value>()));
}
static void useNewArrayOp(NewArrayOp &m, const NewArrayOp &c) {
  is<mlir::Operation::operand_range>(m.getLengths());
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  is<NewArrayOp>(NewArrayOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::StringAttr>(), a<mlir::ValueRange>(), a<int32_t>()));
  is<NewArrayOp>(NewArrayOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::StringAttr>(), a<mlir::ValueRange>()));
  is<NewArrayOp>(NewArrayOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<llvm::StringRef>(), a<mlir::ValueRange>(), a<int32_t>()));
  is<NewArrayOp>(NewArrayOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<llvm::StringRef>(), a<mlir::ValueRange>()));
}
static void useNewOp(NewOp &m, const NewOp &c) {
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  is<NewOp>(NewOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::StringAttr>(), a<int32_t>()));
  is<NewOp>(NewOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::StringAttr>()));
  is<NewOp>(NewOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<llvm::StringRef>(), a<int32_t>()));
  is<NewOp>(NewOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<llvm::StringRef>()));
}
static void useNullOp(NullOp &m, const NullOp &c) {
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<NullOp>(NullOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>()));
}
static void usePutFieldOp(PutFieldOp &m, const PutFieldOp &c) {
  is<mlir::TypedValue< RefType>>(m.getObject());
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MemberAttr>(m.getFieldAttr());
  is<MemberAttr>(m.getField());
  (void)m.setFieldAttr(a<MemberAttr>());
  is<PutFieldOp>(PutFieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<MemberAttr>(), a<mlir::Value>(), a<int32_t>()));
  is<PutFieldOp>(PutFieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<MemberAttr>(), a<mlir::Value>()));
}
static void usePutStaticOp(PutStaticOp &m, const PutStaticOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<MemberAttr>(m.getFieldAttr());
  is<MemberAttr>(m.getField());
  (void)m.setFieldAttr(a<MemberAttr>());
  is<PutStaticOp>(PutStaticOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<MemberAttr>(), a<mlir::Value>(), a<int32_t>()));
  is<PutStaticOp>(PutStaticOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<MemberAttr>(), a<mlir::Value>()));
}
static void useRemOp(RemOp &m, const RemOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getLhs());
  is<mlir::TypedValue<mlir::Type>>(m.getRhs());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<RemOp>(RemOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>(), a<int32_t>()));
  is<RemOp>(RemOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useReturnOp(ReturnOp &m, const ReturnOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<ReturnOp>(ReturnOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>()));
}
static void useSameOp(SameOp &m, const SameOp &c) {
  is<mlir::TypedValue< RefType>>(m.getLhs());
  is<mlir::TypedValue< RefType>>(m.getRhs());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getResult());
  is<SameOp>(SameOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useShlOp(ShlOp &m, const ShlOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getCount());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<ShlOp>(ShlOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useShrOp(ShrOp &m, const ShrOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getCount());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<ShrOp>(ShrOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useStringOp(StringOp &m, const StringOp &c) {
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<mlir::StringAttr>(m.getValueAttr());
  is<llvm::StringRef>(m.getValue());
  (void)m.setValueAttr(a<mlir::StringAttr>());
  (void)m.setValue(a<llvm::StringRef>());
  is<StringOp>(StringOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::StringAttr>()));
  is<StringOp>(StringOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<llvm::StringRef>()));
}
static void useThrowOp(ThrowOp &m, const ThrowOp &c) {
  is<mlir::TypedValue< RefType>>(m.getException());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<ThrowOp>(ThrowOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>(), a<int32_t>()));
  is<ThrowOp>(ThrowOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>()));
}
static void useTryOp(TryOp &m, const TryOp &c) {
  is<mlir::OperandRangeRange>(m.getEdgeOperands());
  is<mlir::Region &>(m.getBody());
  is<mlir::SuccessorRange>(m.getDestinations());
  is<mlir::DenseI32ArrayAttr>(m.getEdgeSizesAttr());
  is<llvm::ArrayRef<int32_t>>(m.getEdgeSizes());
  is<mlir::ArrayAttr>(m.getCatchTypesAttr());
  is<mlir::ArrayAttr>(m.getCatchTypes());
  (void)m.setEdgeSizesAttr(a<mlir::DenseI32ArrayAttr>());
  (void)m.setEdgeSizes(a<llvm::ArrayRef<int32_t>>());
  (void)m.setCatchTypesAttr(a<mlir::ArrayAttr>());
  is<TryOp>(TryOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<llvm::ArrayRef<mlir::ValueRange>>(), a<mlir::ArrayAttr>(), a<mlir::BlockRange>()));
  (void)TryOp::getCanonicalizationPatterns(a<mlir::RewritePatternSet &>(), a<mlir::MLIRContext *>());
  is<mlir::SuccessorOperands>(m.getSuccessorOperands(a<unsigned int>()));
  is<unsigned int>(m.getFirstHandlerIndex());
  is<mlir::Block *>(m.getNormalDest());
  is<mlir::Operation *>(m.getGuardedOp());
}
static void useUShrOp(UShrOp &m, const UShrOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<mlir::TypedValue<mlir::IntegerType>>(m.getCount());
  is<mlir::TypedValue<mlir::Type>>(m.getResult());
  is<UShrOp>(UShrOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::Value>()));
}
static void useUncheckedCastOp(UncheckedCastOp &m, const UncheckedCastOp &c) {
  is<mlir::TypedValue< RefType>>(m.getValue());
  is<mlir::TypedValue< RefType>>(m.getResult());
  is<int32_t>(m.getBci());
  (void)m.setBci(a<int32_t>());
  is<mlir::StringAttr>(m.getTypeNameAttr());
  is<llvm::StringRef>(m.getTypeName());
  is<mlir::ArrayAttr>(m.getClaimsAttr());
  is<std::optional<mlir::ArrayAttr>>(m.getClaims());
  (void)m.setTypeNameAttr(a<mlir::StringAttr>());
  (void)m.setTypeName(a<llvm::StringRef>());
  (void)m.setClaimsAttr(a<mlir::ArrayAttr>());
  is<UncheckedCastOp>(UncheckedCastOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<mlir::StringAttr>(), a<int32_t>(), a<mlir::ArrayAttr>()));
  is<UncheckedCastOp>(UncheckedCastOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Type>(), a<mlir::Value>(), a<llvm::StringRef>(), a<int32_t>(), a<mlir::ArrayAttr>()));
}
static void useYieldOp(YieldOp &m, const YieldOp &c) {
  is<mlir::TypedValue<mlir::Type>>(m.getValue());
  is<YieldOp>(YieldOp::create(a<mlir::OpBuilder &>(), a<mlir::Location>(), a<mlir::Value>()));
}
static void useSettings(Settings &m, const Settings &c) {
  is<Settings>(Settings::read(a<ModuleOp>()));
  (void)c.write(a<ModuleOp>());
  is<std::string &>(m.jdk);
  is<std::vector<std::string> &>(m.classPath);
  is<std::vector<std::string> &>(m.inputs);
  is<std::vector<std::string> &>(m.modules);
  is<std::string &>(m.mainClass);
  is<World &>(m.world);
  is<std::vector<std::string> &>(m.reflectionConfigs);
  is<std::vector<std::string> &>(m.inputLibraries);
  is<std::vector<std::string> &>(m.unknownClasses);
  (void)Settings{.jdk = a<std::string>(), .classPath = a<std::vector<std::string>>(), .inputs = a<std::vector<std::string>>(), .modules = a<std::vector<std::string>>(), .mainClass = a<std::string>(), .world = a<World>(), .reflectionConfigs = a<std::vector<std::string>>(), .inputLibraries = a<std::vector<std::string>>(), .unknownClasses = a<std::vector<std::string>>()};
}
static void useKnownTargets(KnownTargets &m, const KnownTargets &c) {
  is<SmallVector<TargetAttr, 2> &>(m.targets);
  is<Coverage &>(m.coverage);
  is<ProofAttr &>(m.proof);
  is<bool>(c.isComplete());
  (void)KnownTargets{.targets = a<SmallVector<TargetAttr, 2>>(), .coverage = a<Coverage>(), .proof = a<ProofAttr>()};
}
static void useObstacle(Obstacle &m, const Obstacle &c) {
  is<StringRef &>(m.kind);
  is<std::string &>(m.reason);
  is<std::string &>(m.suggestion);
  (void)Obstacle{.kind = a<StringRef>(), .reason = a<std::string>(), .suggestion = a<std::string>()};
}
extern "C" void useDialectTarget() {
  useJVMDialect(a<JVMDialect &>(), a<JVMDialect &>());
  (void)Coverage::Partial;
  (void)Coverage::IfImplemented;
  (void)Coverage::Complete;
  is<std::optional<Coverage>>(jvm::symbolizeCoverage(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyCoverage(a<Coverage>()));
  is<std::optional<Coverage>>(jvm::symbolizeCoverage(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForCoverage());
  is<llvm::StringRef>(jvm::stringifyEnum(a<Coverage>()));
  is<std::optional<Coverage>>(jvm::symbolizeEnum<Coverage>(a<llvm::StringRef>()));
  (void)ElementKind::Int;
  (void)ElementKind::Long;
  (void)ElementKind::Float;
  (void)ElementKind::Double;
  (void)ElementKind::Ref;
  (void)ElementKind::Byte;
  (void)ElementKind::Char;
  (void)ElementKind::Short;
  is<std::optional<ElementKind>>(jvm::symbolizeElementKind(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyElementKind(a<ElementKind>()));
  is<std::optional<ElementKind>>(jvm::symbolizeElementKind(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForElementKind());
  is<llvm::StringRef>(jvm::stringifyEnum(a<ElementKind>()));
  is<std::optional<ElementKind>>(jvm::symbolizeEnum<ElementKind>(a<llvm::StringRef>()));
  (void)HandleKind::GetField;
  (void)HandleKind::GetStatic;
  (void)HandleKind::PutField;
  (void)HandleKind::PutStatic;
  (void)HandleKind::Virtual;
  (void)HandleKind::Static;
  (void)HandleKind::Special;
  (void)HandleKind::New;
  (void)HandleKind::Interface;
  is<std::optional<HandleKind>>(jvm::symbolizeHandleKind(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyHandleKind(a<HandleKind>()));
  is<std::optional<HandleKind>>(jvm::symbolizeHandleKind(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForHandleKind());
  is<llvm::StringRef>(jvm::stringifyEnum(a<HandleKind>()));
  is<std::optional<HandleKind>>(jvm::symbolizeEnum<HandleKind>(a<llvm::StringRef>()));
  (void)InstanceAnswer::Never;
  (void)InstanceAnswer::UnlessNull;
  (void)InstanceAnswer::Always;
  is<std::optional<InstanceAnswer>>(jvm::symbolizeInstanceAnswer(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyInstanceAnswer(a<InstanceAnswer>()));
  is<std::optional<InstanceAnswer>>(jvm::symbolizeInstanceAnswer(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForInstanceAnswer());
  is<llvm::StringRef>(jvm::stringifyEnum(a<InstanceAnswer>()));
  is<std::optional<InstanceAnswer>>(jvm::symbolizeEnum<InstanceAnswer>(a<llvm::StringRef>()));
  (void)InvokeKind::Virtual;
  (void)InvokeKind::Special;
  (void)InvokeKind::Static;
  (void)InvokeKind::Interface;
  is<std::optional<InvokeKind>>(jvm::symbolizeInvokeKind(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyInvokeKind(a<InvokeKind>()));
  is<std::optional<InvokeKind>>(jvm::symbolizeInvokeKind(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForInvokeKind());
  is<llvm::StringRef>(jvm::stringifyEnum(a<InvokeKind>()));
  is<std::optional<InvokeKind>>(jvm::symbolizeEnum<InvokeKind>(a<llvm::StringRef>()));
  (void)NarrowKind::Byte;
  (void)NarrowKind::Char;
  (void)NarrowKind::Short;
  is<std::optional<NarrowKind>>(jvm::symbolizeNarrowKind(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyNarrowKind(a<NarrowKind>()));
  is<std::optional<NarrowKind>>(jvm::symbolizeNarrowKind(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForNarrowKind());
  is<llvm::StringRef>(jvm::stringifyEnum(a<NarrowKind>()));
  is<std::optional<NarrowKind>>(jvm::symbolizeEnum<NarrowKind>(a<llvm::StringRef>()));
  (void)ValueRole::Parameter;
  (void)ValueRole::Operand;
  (void)ValueRole::Result;
  is<std::optional<ValueRole>>(jvm::symbolizeValueRole(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyValueRole(a<ValueRole>()));
  is<std::optional<ValueRole>>(jvm::symbolizeValueRole(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForValueRole());
  is<llvm::StringRef>(jvm::stringifyEnum(a<ValueRole>()));
  is<std::optional<ValueRole>>(jvm::symbolizeEnum<ValueRole>(a<llvm::StringRef>()));
  (void)World::Open;
  (void)World::Encapsulated;
  (void)World::Closed;
  is<std::optional<World>>(jvm::symbolizeWorld(a<uint32_t>()));
  is<llvm::StringRef>(jvm::stringifyWorld(a<World>()));
  is<std::optional<World>>(jvm::symbolizeWorld(a<llvm::StringRef>()));
  is<unsigned int>(jvm::getMaxEnumValForWorld());
  is<llvm::StringRef>(jvm::stringifyEnum(a<World>()));
  is<std::optional<World>>(jvm::symbolizeEnum<World>(a<llvm::StringRef>()));
  useRefType(a<RefType &>(), a<RefType &>());
  useNullAttr(a<NullAttr &>(), a<NullAttr &>());
  useMemberAttr(a<MemberAttr &>(), a<MemberAttr &>());
  useClassAttr(a<ClassAttr &>(), a<ClassAttr &>());
  useMethodTypeAttr(a<MethodTypeAttr &>(), a<MethodTypeAttr &>());
  useHandleAttr(a<HandleAttr &>(), a<HandleAttr &>());
  useDynamicAttr(a<DynamicAttr &>(), a<DynamicAttr &>());
  useDeadSiteAttr(a<DeadSiteAttr &>(), a<DeadSiteAttr &>());
  useProofAttr(a<ProofAttr &>(), a<ProofAttr &>());
  useTargetAttr(a<TargetAttr &>(), a<TargetAttr &>());
  useTargetsAttr(a<TargetsAttr &>(), a<TargetsAttr &>());
  useContextTargetsAttr(a<ContextTargetsAttr &>(), a<ContextTargetsAttr &>());
  useUnprovedAttr(a<UnprovedAttr &>(), a<UnprovedAttr &>());
  useSafeCastAttr(a<SafeCastAttr &>(), a<SafeCastAttr &>());
  useContextSafeCastAttr(a<ContextSafeCastAttr &>(), a<ContextSafeCastAttr &>());
  useValueNameAttr(a<ValueNameAttr &>(), a<ValueNameAttr &>());
  useReplaceableAttr(a<ReplaceableAttr &>(), a<ReplaceableAttr &>());
  useInstanceAttr(a<InstanceAttr &>(), a<InstanceAttr &>());
  useReadOnlyAttr(a<ReadOnlyAttr &>(), a<ReadOnlyAttr &>());
  useWritesAttr(a<WritesAttr &>(), a<WritesAttr &>());
  is<Type>(jvm::getValueType(a<MLIRContext *>(), a<ValueKind>()));
  is<std::optional<ValueKind>>(jvm::getKind(a<Type>()));
  is<ValueKind>(jvm::getKind(a<ElementKind>()));
  is<std::optional<ValueKind>>(jvm::getConstantKind(a<Attribute>()));
  useExceptionResource(a<ExceptionResource &>(), a<ExceptionResource &>());
  useDebugResource(a<DebugResource &>(), a<DebugResource &>());
  is<unsigned int>(jvm::getLine(a<Location>()));
  (void)jvm::normalizeUseLists(a<Operation *>());
  useSiteOp(a<SiteOp &>(), a<SiteOp &>());
  useClaimHolderOp(a<ClaimHolderOp &>(), a<ClaimHolderOp &>());
  useArrayLengthOp(a<ArrayLengthOp &>(), a<ArrayLengthOp &>());
  useArrayLoadOp(a<ArrayLoadOp &>(), a<ArrayLoadOp &>());
  useArrayStoreOp(a<ArrayStoreOp &>(), a<ArrayStoreOp &>());
  useCheckCastOp(a<CheckCastOp &>(), a<CheckCastOp &>());
  useClassOp(a<ClassOp &>(), a<ClassOp &>());
  useCompareOp(a<CompareOp &>(), a<CompareOp &>());
  useConvertOp(a<ConvertOp &>(), a<ConvertOp &>());
  useDivOp(a<DivOp &>(), a<DivOp &>());
  useFieldOp(a<FieldOp &>(), a<FieldOp &>());
  useFoldedTestOp(a<FoldedTestOp &>(), a<FoldedTestOp &>());
  useGetFieldOp(a<GetFieldOp &>(), a<GetFieldOp &>());
  useGetStaticOp(a<GetStaticOp &>(), a<GetStaticOp &>());
  useInstanceOfOp(a<InstanceOfOp &>(), a<InstanceOfOp &>());
  useInvokeDynamicOp(a<InvokeDynamicOp &>(), a<InvokeDynamicOp &>());
  useInvokeOp(a<InvokeOp &>(), a<InvokeOp &>());
  useIsNullOp(a<IsNullOp &>(), a<IsNullOp &>());
  useLdcOp(a<LdcOp &>(), a<LdcOp &>());
  useLocalOp(a<LocalOp &>(), a<LocalOp &>());
  useMethodOp(a<MethodOp &>(), a<MethodOp &>());
  useMonitorEnterOp(a<MonitorEnterOp &>(), a<MonitorEnterOp &>());
  useMonitorExitOp(a<MonitorExitOp &>(), a<MonitorExitOp &>());
  useNarrowOp(a<NarrowOp &>(), a<NarrowOp &>());
  useNewArrayOp(a<NewArrayOp &>(), a<NewArrayOp &>());
  useNewOp(a<NewOp &>(), a<NewOp &>());
  useNullOp(a<NullOp &>(), a<NullOp &>());
  usePutFieldOp(a<PutFieldOp &>(), a<PutFieldOp &>());
  usePutStaticOp(a<PutStaticOp &>(), a<PutStaticOp &>());
  useRemOp(a<RemOp &>(), a<RemOp &>());
  useReturnOp(a<ReturnOp &>(), a<ReturnOp &>());
  useSameOp(a<SameOp &>(), a<SameOp &>());
  useShlOp(a<ShlOp &>(), a<ShlOp &>());
  useShrOp(a<ShrOp &>(), a<ShrOp &>());
  useStringOp(a<StringOp &>(), a<StringOp &>());
  useThrowOp(a<ThrowOp &>(), a<ThrowOp &>());
  useTryOp(a<TryOp &>(), a<TryOp &>());
  useUShrOp(a<UShrOp &>(), a<UShrOp &>());
  useUncheckedCastOp(a<UncheckedCastOp &>(), a<UncheckedCastOp &>());
  useYieldOp(a<YieldOp &>(), a<YieldOp &>());
  useSettings(a<Settings &>(), a<Settings &>());
  is<const StringLiteral>(linkedHeapKey);
  is<LogicalResult>(jvm::verifySetting(a<Operation *>(), a<NamedAttribute>()));
  (void)jvm::recordMetrics(a<ModuleOp>(), a<StringRef>(), a<ArrayRef<NamedAttribute>>());
  (void)jvm::recordMetrics(a<ModuleOp>(), a<StringRef>(), a<ArrayRef<std::pair<StringRef, uint64_t>>>());
  is<DictionaryAttr>(jvm::getMetrics(a<ModuleOp>(), a<StringRef>()));
  is<ArrayAttr>(jvm::getMissingClasses(a<ModuleOp>()));
  (void)jvm::recordMissingClasses(a<ModuleOp>(), a<ArrayAttr>());
  is<Attribute>(jvm::findMetadata(a<Operation *>(), a<StringRef>()));
  is<SmallVector<StringRef, 2>>(jvm::getVisibleAnnotations(a<Operation *>()));
  is<const llvm::StringLiteral>(declarationProof);
  is<const llvm::StringLiteral>(localTypesProof);
  (void)sizeof(ClaimList);
  is<ClaimList>(jvm::getClaims(a<ClaimHolderOp>()));
  (void)jvm::addClaim(a<ClaimHolderOp>(), a<ClaimAttr>());
  useKnownTargets(a<KnownTargets &>(), a<KnownTargets &>());
  is<KnownTargets>(jvm::getKnownTargets(a<ClaimList>(), a<World>()));
  is<ProofAttr>(jvm::getSafeCastProof(a<ClaimList>(), a<World>()));
  is<std::optional<InstanceAnswer>>(jvm::getInstanceAnswer(a<ClaimList>(), a<World>()));
  (void)jvm::sortTargets(a<SmallVectorImpl<TargetAttr> &>());
  is<LogicalResult>(jvm::reportError(a<MLIRContext *>(), a<llvm::Error>()));
  (void)jvm::reportWarning(a<MLIRContext *>(), a<const Twine &>());
  (void)jvm::reportWarning(a<MLIRContext *>(), a<ArrayRef<std::string>>(), a<const Twine &>());
  is<LogicalResult>(jvm::printError(a<llvm::Error>(), a<StringRef>()));
  (void)jvm::printPlainDiagnostics(a<MLIRContext *>(), a<StringRef>());
  is<std::string>(jvm::suggestClass(a<Operation *>(), a<StringRef>()));
  useObstacle(a<Obstacle &>(), a<Obstacle &>());
  is<Obstacle>(jvm::findCallObstacle(a<ClaimList>(), a<World>()));
  is<Obstacle>(jvm::findCastObstacle(a<ClaimList>(), a<World>()));
  is<Obstacle>(jvm::findTestObstacle(a<ClaimList>()));
  is<Obstacle>(jvm::describeStricterWorld(a<ProofAttr>()));
  is<UnprovedAttr>(jvm::findUnproved(a<ClaimList>()));
  is<std::string>(jvm::getShortName(a<MemberAttr>()));
  is<llvm::Expected<std::unique_ptr<llvm::MemoryBuffer>>>(jvm::prepareSource(a<std::unique_ptr<llvm::MemoryBuffer>>()));
}

// JVM::TargetClassFile

static void useExportStatistics(ExportStatistics &m, const ExportStatistics &c) {
  is<uint64_t &>(m.classes);
  is<uint64_t &>(m.methods);
  is<uint64_t &>(m.fallbacks);
  is<uint64_t &>(m.codeBytes);
  is<uint64_t &>(m.inputCodeBytes);
  (void)ExportStatistics{.classes = a<uint64_t>(), .methods = a<uint64_t>(), .fallbacks = a<uint64_t>(), .codeBytes = a<uint64_t>(), .inputCodeBytes = a<uint64_t>()};
}
static void useImportOptions(ImportOptions &m, const ImportOptions &c) {
  is<bool &>(m.keepGoing);
  is<std::unique_ptr<ClassPath> * &>(m.classPath);
  (void)ImportOptions{.keepGoing = a<bool>(), .classPath = a<std::unique_ptr<ClassPath> *>()};
}
extern "C" void useTargetClassFileTarget() {
  useExportStatistics(a<ExportStatistics &>(), a<ExportStatistics &>());
  is<FailureOr<ExportStatistics>>(jvm::exportApplication(a<ModuleOp>(), a<raw_ostream &>()));
  is<FailureOr<ExportStatistics>>(jvm::exportApplication(a<ModuleOp>(), a<raw_ostream &>(), a<ArrayRef<std::unique_ptr<Archive>>>()));
  useImportOptions(a<ImportOptions &>(), a<ImportOptions &>());
  is<LogicalResult>(jvm::importApplication(a<ModuleOp>(), a<Settings>(), a<ImportOptions>()));
  is<LogicalResult>(jvm::importApplication(a<ModuleOp>(), a<Settings>()));
  is<LogicalResult>(jvm::importApplication(a<ModuleOp>(), a<Settings>(), a<ArrayRef<std::unique_ptr<Archive>>>(), a<ImportOptions>()));
  is<LogicalResult>(jvm::importApplication(a<ModuleOp>(), a<Settings>(), a<ArrayRef<std::unique_ptr<Archive>>>()));
  is<llvm::Expected<std::unique_ptr<ClassPath>>>(jvm::openClassPath(a<const Settings &>()));
  is<llvm::Expected<OwningOpRef<ClassOp>>>(jvm::importClass(a<MLIRContext *>(), a<const ClassFile &>()));
  is<OwningOpRef<ClassOp>>(jvm::importDeclaration(a<MLIRContext *>(), a<const ClassFile &>()));
  is<llvm::Expected<OwningOpRef<MethodOp>>>(jvm::importMethod(a<MLIRContext *>(), a<const ClassFile &>(), a<const MemberInfo &>()));
}

// JVM::Transforms

static void useCheckClaimsPassOptions(CheckClaimsPassOptions &m, const CheckClaimsPassOptions &c) {
  is<bool &>(m.allCalls);
}
static void useDevirtPassOptions(DevirtPassOptions &m, const DevirtPassOptions &c) {
  is<unsigned int &>(m.guards);
  is<unsigned int &>(m.split);
  (void)DevirtPassOptions{.guards = a<unsigned int>(), .split = a<unsigned int>()};
}
extern "C" void useTransformsTarget() {
  is<std::unique_ptr<mlir::Pass>>(jvm::createCastElimPass());
  useCheckClaimsPassOptions(a<CheckClaimsPassOptions &>(), a<CheckClaimsPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createCheckClaimsPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createCheckClaimsPass(a<CheckClaimsPassOptions>()));
  useDevirtPassOptions(a<DevirtPassOptions &>(), a<DevirtPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDevirtPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDevirtPass(a<DevirtPassOptions>()));
  is<std::unique_ptr<mlir::Pass>>(jvm::createLoadElimPass());
  (void)jvm::registerCastElimPass();
  (void)jvm::registerCastElimPassPass();
  (void)jvm::registerCheckClaimsPass();
  (void)jvm::registerCheckClaimsPassPass();
  (void)jvm::registerDevirtPass();
  (void)jvm::registerDevirtPassPass();
  (void)jvm::registerLoadElimPass();
  (void)jvm::registerLoadElimPassPass();
  (void)jvm::registerJVMTransformsPasses();
}

// JVM::Report

static void useReportPassRun(Report::PassRun &m, const Report::PassRun &c) {
  is<std::string &>(m.name);
  is<double &>(m.seconds);
  is<DictionaryAttr &>(m.metrics);
  (void)Report::PassRun{.name = a<std::string>(), .seconds = a<double>(), .metrics = a<DictionaryAttr>()};
}
static void useReportSite(Report::Site &m, const Report::Site &c) {
  is<unsigned int &>(m.line);
  is<MemberAttr &>(m.callee);
  is<StringAttr &>(m.type);
  is<KnownTargets &>(m.targets);
  is<ProofAttr &>(m.safety);
  is<TargetAttr &>(m.direct);
  is<bool &>(m.guarded);
  is<bool &>(m.removed);
  is<SmallVector<ClaimAttr, 0> &>(m.contextual);
  is<UnprovedAttr &>(m.unproved);
  is<SmallVector<Attribute, 2> &>(m.claims);
  is<bool &>(m.isDead);
  (void)Report::Site{.line = a<unsigned int>(), .callee = a<MemberAttr>(), .type = a<StringAttr>(), .targets = a<KnownTargets>(), .safety = a<ProofAttr>(), .direct = a<TargetAttr>(), .guarded = a<bool>(), .removed = a<bool>(), .contextual = a<SmallVector<ClaimAttr, 0>>(), .unproved = a<UnprovedAttr>(), .claims = a<SmallVector<Attribute, 2>>(), .isDead = a<bool>()};
}
static void useReportMethodSites(Report::MethodSites &m, const Report::MethodSites &c) {
  using Site = Report::Site;
  is<std::string &>(m.file);
  is<std::map<int32_t, Site> &>(m.sites);
  (void)Report::MethodSites{.file = a<std::string>(), .sites = a<std::map<int32_t, Site>>()};
}
static void useReport(Report &m, const Report &c) {
  using PassRun = Report::PassRun;
  using MethodSites = Report::MethodSites;
  (void)m.follow(a<PassManager &>());
  (void)m.finish(a<Program &>());
  (void)m.recordExport(a<const ExportStatistics &>());
  (void)c.writeJSON(a<raw_ostream &>());
  is<ArrayRef<PassRun>>(c.getPasses());
  is<const llvm::MapVector<MemberAttr, MethodSites> &>(c.getMethods());
}
static void useSourcePath(SourcePath &m, const SourcePath &c) {
  is<llvm::Expected<SourcePath>>(SourcePath::open(a<llvm::ArrayRef<std::string>>()));
  is<bool>(c.empty());
  is<std::unique_ptr<llvm::MemoryBuffer>>(c.read(a<llvm::StringRef>()));
}
static void useStoryStep(Story::Step &m, const Story::Step &c) {
  is<std::string &>(m.text);
  is<std::string &>(m.method);
  is<StringAttr &>(m.file);
  is<unsigned int &>(m.line);
  (void)Story::Step{.text = a<std::string>(), .method = a<std::string>(), .file = a<StringAttr>(), .line = a<unsigned int>()};
}
static void useStory(Story &m, const Story &c) {
  using Step = Story::Step;
  is<std::string &>(m.analysis);
  is<std::string &>(m.title);
  is<std::vector<Step> &>(m.steps);
  (void)Story{.analysis = a<std::string>(), .title = a<std::string>(), .steps = a<std::vector<Step>>()};
}
static void useSitePattern(SitePattern &m, const SitePattern &c) {
  is<llvm::Expected<SitePattern>>(SitePattern::parse(a<StringRef>()));
  is<bool>(c.matches(a<MemberAttr>()));
  is<bool>(c.matches(a<MemberAttr>(), a<unsigned int>()));
  is<std::string &>(m.text);
  is<std::string &>(m.name);
  is<unsigned int &>(m.line);
  (void)SitePattern{.text = a<std::string>(), .name = a<std::string>(), .line = a<unsigned int>()};
}
static void useStories(Stories &m, const Stories &c) {
  (void)Stories(a<std::vector<SitePattern>>(), a<bool>());
  (void)m.readDefensive(a<Program &>(), a<const DefensivePTAPassOptions &>());
  (void)m.readWholeProgram(a<const WholeProgram &>(), a<StringRef>());
  is<ArrayRef<Story>>(c.lookup(a<MemberAttr>(), a<int32_t>()));
  is<ArrayRef<SitePattern>>(c.getChosen());
  is<bool>(c.isChosen(a<MemberAttr>(), a<unsigned int>()));
  is<const std::optional<DefensivePTAPassOptions> &>(c.getDefensiveOptions());
}
extern "C" void useReportTarget() {
  useReportPassRun(a<Report::PassRun &>(), a<Report::PassRun &>());
  useReportSite(a<Report::Site &>(), a<Report::Site &>());
  useReportMethodSites(a<Report::MethodSites &>(), a<Report::MethodSites &>());
  useReport(a<Report &>(), a<Report &>());
  useSourcePath(a<SourcePath &>(), a<SourcePath &>());
  useStoryStep(a<Story::Step &>(), a<Story::Step &>());
  useStory(a<Story &>(), a<Story &>());
  useSitePattern(a<SitePattern &>(), a<SitePattern &>());
  useStories(a<Stories &>(), a<Stories &>());
  is<llvm::Error>(jvm::checkPattern(a<const SitePattern &>(), a<ModuleOp>()));
  (void)jvm::explainSites(a<raw_ostream &>(), a<const Report &>(), a<const Stories &>(), a<ModuleOp>(), a<const SourcePath &>());
  (void)jvm::writeHTML(a<raw_ostream &>(), a<const Report &>(), a<const Stories &>(), a<Program &>(), a<const SourcePath &>());
}

// JVM::ToLLVM

static void useEmitter(Emitter &m, const Emitter &c) {
  (void)Emitter(a<Lowering &>(), a<Operation *>(), a<Block *>());
  (void)Emitter(a<Lowering &>(), a<Operation *>());
  is<Type>(m.getPointerType());
  is<Value>(m.makeInt(a<Type>(), a<int64_t>()));
  is<Value>(m.makeInt32(a<int64_t>()));
  is<Value>(m.makeInt64(a<int64_t>()));
  is<Value>(m.makeNull());
  is<Value>(m.addressOf(a<StringRef>()));
  is<Value>(m.offset(a<Value>(), a<Type>(), a<Value>()));
  is<Value>(m.offset(a<Value>(), a<int64_t>()));
  is<Value>(m.compare(a<LLVM::ICmpPredicate>(), a<Value>(), a<Value>()));
  is<Value>(m.isNull(a<Value>()));
  is<Value>(m.call(a<LLVM::LLVMFuncOp>(), a<ValueRange>()));
  is<Value>(m.call(a<const Method &>(), a<ValueRange>()));
  is<Value>(m.call(a<StringRef>(), a<Type>(), a<ValueRange>()));
  is<Value>(m.callIndirect(a<Value>(), a<Type>(), a<ValueRange>()));
  is<Value>(m.callIntrinsic(a<StringRef>(), a<Type>(), a<ValueRange>()));
  (void)m.rarely(a<Value>(), a<function_ref<void ()>>());
  is<Value>(m.choose(a<Value>(), a<function_ref<Value ()>>(), a<function_ref<Value ()>>()));
  (void)m.failIf(a<Value>(), a<Fault>(), a<ValueRange>());
  (void)m.failIf(a<Value>(), a<Fault>());
  (void)m.checkNotNull(a<Value>());
  (void)m.unreachable();
  is<Value>(m.unsupported(a<const Twine &>(), a<Type>()));
  is<Value>(m.unsupported(a<const Twine &>()));
}
static void useAddress(Address &m, const Address &c) {
  is<Value &>(m.pointer);
  is<LLVM::TBAATagAttr &>(m.aliasTag);
  (void)Address{.pointer = a<Value>(), .aliasTag = a<LLVM::TBAATagAttr>()};
}
static void useBackend(Backend &m, const Backend &c) {
  is<LogicalResult>(m.start(a<Lowering &>()));
  is<LogicalResult>(m.finish(a<Lowering &>()));
  is<std::string>(m.getSymbol(a<const Method &>()));
  (void)m.decorate(a<LLVM::LLVMFuncOp>(), a<const Method &>());
  (void)m.enter(a<Emitter &>(), a<const Method &>());
  is<bool>(c.hasThreads());
  is<Value>(m.allocateObject(a<Emitter &>(), a<const Class &>()));
  is<Value>(m.allocateArray(a<Emitter &>(), a<const Class &>(), a<Value>()));
  is<Address>(m.getFieldAddress(a<Emitter &>(), a<Value>(), a<const Field &>()));
  is<Value>(m.getFieldLocation(a<Emitter &>(), a<const Field &>()));
  is<Value>(m.getArrayLength(a<Emitter &>(), a<Value>()));
  is<Address>(m.getElementAddress(a<Emitter &>(), a<Value>(), a<Value>(), a<char>()));
  is<Value>(m.getString(a<Emitter &>(), a<StringAttr>()));
  is<Value>(m.getClassObject(a<Emitter &>(), a<const Class &>()));
  is<Value>(m.isInstance(a<Emitter &>(), a<Value>(), a<const Class &>()));
  (void)m.checkStore(a<Emitter &>(), a<Value>(), a<Value>());
  is<Value>(m.selectFunction(a<Emitter &>(), a<Value>(), a<const Call &>()));
  is<Value>(m.selects(a<Emitter &>(), a<Value>(), a<const Call &>(), a<const Method &>()));
  is<std::optional<Value>>(m.expandCall(a<Emitter &>(), a<const Method &>(), a<ValueRange>()));
  (void)m.initializeClass(a<Emitter &>(), a<const Class &>());
  (void)m.lock(a<Emitter &>(), a<Value>());
  (void)m.unlock(a<Emitter &>(), a<Value>());
  (void)m.raise(a<Emitter &>(), a<Value>());
  (void)m.raise(a<Emitter &>(), a<Fault>(), a<ValueRange>());
  is<Value>(m.catchException(a<Emitter &>(), a<LLVM::LLVMFuncOp>()));
}
struct OwnBackend : Backend {
  LogicalResult start(Lowering &) override;
  LogicalResult finish(Lowering &) override;
  std::string getSymbol(const Method &) override;
  void decorate(LLVM::LLVMFuncOp, const Method &) override;
  void enter(Emitter &, const Method &) override;
  bool hasThreads() const override;
  Value allocateObject(Emitter &, const Class &) override;
  Value allocateArray(Emitter &, const Class &, Value) override;
  Address getFieldAddress(Emitter &, Value, const Field &) override;
  Value getFieldLocation(Emitter &, const Field &) override;
  Value getArrayLength(Emitter &, Value) override;
  Address getElementAddress(Emitter &, Value, Value, char) override;
  Value getString(Emitter &, StringAttr) override;
  Value getClassObject(Emitter &, const Class &) override;
  Value isInstance(Emitter &, Value, const Class &) override;
  void checkStore(Emitter &, Value, Value) override;
  Value selectFunction(Emitter &, Value, const Call &) override;
  Value selects(Emitter &, Value, const Call &, const Method &) override;
  std::optional<Value> expandCall(Emitter &, const Method &, ValueRange) override;
  void initializeClass(Emitter &, const Class &) override;
  void lock(Emitter &, Value) override;
  void unlock(Emitter &, Value) override;
  void raise(Emitter &, Value) override;
  void raise(Emitter &, Fault, ValueRange) override;
  Value catchException(Emitter &, LLVM::LLVMFuncOp) override;
};
static void useLowering(Lowering &m, const Lowering &c) {
  (void)Lowering(a<Program &>(), a<Backend &>());
  is<LogicalResult>(m.run(a<function_ref<void (RewritePatternSet &)>>()));
  is<LogicalResult>(m.run());
  is<Program &>(c.getProgram());
  is<Backend &>(c.getBackend());
  is<OpBuilder>(c.getModuleBuilder());
  is<LLVM::LLVMFuncOp>(m.getFunction(a<const Method &>()));
  is<LLVM::LLVMFuncOp>(m.getFunction(a<StringRef>(), a<Type>(), a<TypeRange>()));
  is<const Method &>(c.getMethod());
  is<Emitter>(m.getEmitter(a<Operation *>()));
}
static void useLinkClosedWorldPassOptions(LinkClosedWorldPassOptions &m, const LinkClosedWorldPassOptions &c) {
  is<std::string &>(m.why);
}
extern "C" void useToLLVMTarget() {
  (void)Fault::NullPointer;
  (void)Fault::ArrayIndex;
  (void)Fault::NegativeSize;
  (void)Fault::DivisionByZero;
  (void)Fault::ClassCast;
  (void)Fault::NotImplemented;
  (void)Fault::StackOverflow;
  useEmitter(a<Emitter &>(), a<Emitter &>());
  is<Type>(jvm::getOperandType(a<MLIRContext *>(), a<char>()));
  is<Type>(jvm::getStorageType(a<MLIRContext *>(), a<char>()));
  is<Value>(jvm::widenFromStorage(a<Emitter &>(), a<Value>(), a<char>()));
  is<Value>(jvm::narrowToStorage(a<Emitter &>(), a<Value>(), a<char>()));
  useAddress(a<Address &>(), a<Address &>());
  useBackend(a<Backend &>(), a<Backend &>());
  useLowering(a<Lowering &>(), a<Lowering &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createConvertJVMToLLVMPass());
  useLinkClosedWorldPassOptions(a<LinkClosedWorldPassOptions &>(), a<LinkClosedWorldPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createLinkClosedWorldPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createLinkClosedWorldPass(a<LinkClosedWorldPassOptions>()));
  (void)jvm::registerConvertJVMToLLVMPass();
  (void)jvm::registerConvertJVMToLLVMPassPass();
  (void)jvm::registerLinkClosedWorldPass();
  (void)jvm::registerLinkClosedWorldPassPass();
  (void)jvm::registerJVMToLLVMPasses();
}

// JVM::Registration

extern "C" void useRegistrationTarget() {
  (void)jvm::registerAllDialects(a<DialectRegistry &>());
  (void)jvm::registerAllPasses();
  is<const llvm::StringLiteral>(closedWorldPipeline);
  is<const llvm::StringLiteral>(defaultPipeline);
}

// JVM::CommandLine

static void useToolInfo(ToolInfo &m, const ToolInfo &c) {
  is<StringRef &>(m.name);
  is<StringRef &>(m.overview);
  is<std::function<void ()> &>(m.printMoreHelp);
  (void)ToolInfo{.name = a<StringRef>(), .overview = a<StringRef>(), .printMoreHelp = a<std::function<void ()>>()};
}
static void useFileFlags(FileFlags &m, const FileFlags &c) {
  (void)FileFlags(a<StringRef>());
  (void)FileFlags();
  is<std::vector<std::string>>(c.getInputs());
  is<bool>(c.isOutputShown());
  (void)c.applyTo(a<Settings &>());
  is<llvm::cl::list<std::string> &>(m.inputs);
  is<llvm::cl::opt<std::string> &>(m.output);
  is<llvm::cl::opt<std::string> &>(m.classPath);
  is<llvm::cl::opt<std::string> &>(m.jdk);
}
static void useKeepGoingFlag(KeepGoingFlag &m, const KeepGoingFlag &c) {
  (void)KeepGoingFlag();
}
static void useEntryFlags(EntryFlags &m, const EntryFlags &c) {
  (void)EntryFlags();
  (void)c.applyTo(a<Settings &>());
  is<llvm::cl::opt<std::string> &>(m.mainClass);
  is<llvm::cl::list<std::string> &>(m.reflectionConfigs);
}
static void useProgress(Progress &m, const Progress &c) {
  (void)Progress(a<StringRef>(), a<bool>());
  (void)Progress(a<StringRef>());
  (void)m.begin(a<const Twine &>());
  (void)m.pause();
  (void)m.follow(a<PassManager &>());
  is<bool>(c.isEnabled());
  is<bool>(c.hasAppeared());
  is<double>(c.getSeconds());
}
extern "C" void useCommandLineTarget() {
  is<llvm::cl::OptionCategory &>(jvm::getToolCategory());
  useToolInfo(a<ToolInfo &>(), a<ToolInfo &>());
  is<std::optional<int>>(jvm::parseCommandLine(a<const ToolInfo &>(), a<ArrayRef<const char *>>()));
  (void)jvm::printOptions(a<ArrayRef<StringRef>>());
  (void)jvm::printVersion(a<raw_ostream &>(), a<StringRef>());
  useFileFlags(a<FileFlags &>(), a<FileFlags &>());
  useKeepGoingFlag(a<KeepGoingFlag &>(), a<KeepGoingFlag &>());
  useEntryFlags(a<EntryFlags &>(), a<EntryFlags &>());
  useProgress(a<Progress &>(), a<Progress &>());
  is<bool>(jvm::wouldFlood(a<Operation *>()));
  (void)jvm::explainWithheldIR(a<StringRef>(), a<StringRef>());
  is<std::string>(jvm::formatCount(a<uint64_t>()));
}

// JVM::Driver

extern "C" void useDriverTarget() {
  is<int>(jvm::jvmOptMain(a<int>(), a<char **>()));
  is<int>(jvm::jvmOptMain(a<int>(), a<char **>(), a<DialectRegistry &>()));
}

// JVM::Program

static void useMember(Member &m, const Member &c) {
  is<const Class * &>(m.owner);
  is<StringRef &>(m.name);
  is<StringRef &>(m.descriptor);
  is<uint16_t &>(m.flags);
  is<uint64_t &>(m.signatureHash);
  is<uint64_t &>(m.stableHash);
  is<bool>(c.isStatic());
  is<bool>(c.isFinal());
  is<bool>(c.isPrivate());
  is<uint64_t>(c.getSignatureBit());
  is<MemberAttr>(c.getAttr(a<MLIRContext *>()));
  (void)Member{.owner = a<const Class *>(), .name = a<StringRef>(), .descriptor = a<StringRef>(), .flags = a<uint16_t>(), .signatureHash = a<uint64_t>(), .stableHash = a<uint64_t>()};
}
static void useField(Field &m, const Field &c) {
  is<FieldId &>(m.id);
  is<const FieldOp &>(c.op);
  is<bool &>(m.hasConstantValue);
  is<bool>(c.isVolatile());
  is<bool>(c.isReference());
}
static void useMethod(Method &m, const Method &c) {
  is<MethodId &>(m.id);
  is<const MethodOp &>(c.op);
  is<Model &>(m.model);
  is<bool>(c.isAbstract());
  is<bool>(c.isNative());
  is<std::string>(c.getDottedName());
}
static void useLambda(Lambda &m, const Lambda &c) {
  is<const Method * &>(m.host);
  is<int32_t &>(m.bci);
  is<DynamicAttr &>(m.callSite);
  is<HandleAttr &>(m.implementation);
  (void)Lambda{.host = a<const Method *>(), .bci = a<int32_t>(), .callSite = a<DynamicAttr>(), .implementation = a<HandleAttr>()};
}
static void useClass(Class &m, const Class &c) {
  using Origin = Class::Origin;
  (void)Class::Origin::Application;
  (void)Class::Origin::Library;
  (void)Class::Origin::JDK;
  is<ClassId &>(m.id);
  is<StringRef &>(m.name);
  is<uint64_t &>(m.stableHash);
  is<uint16_t &>(m.flags);
  is<uint16_t &>(m.majorVersion);
  is<Origin &>(m.origin);
  is<bool &>(m.isKnown);
  is<bool &>(m.hasInitializer);
  is<bool &>(m.isWatchedByJVM);
  is<bool &>(m.holdsObjects);
  is<bool &>(m.isPlainCollection);
  is<bool &>(m.isRewritten);
  is<bool &>(m.isExported);
  is<uint32_t &>(m.packageId);
  is<uint64_t &>(m.finalSignatures);
  is<const Class * &>(m.superclass);
  is<unsigned int &>(m.depth);
  is<SmallVector<const Class *, 2> &>(m.interfaces);
  is<SmallVector<const Class *, 2> &>(m.allInterfaces);
  is<const Class * &>(m.element);
  is<SmallVector<uint32_t, 0> &>(m.methodHashes);
  is<SmallVector<uint32_t, 0> &>(m.fieldHashes);
  is<std::vector<StringRef> &>(m.permittedSubclasses);
  is<StringRef &>(m.nestHost);
  is<std::vector<StringRef> &>(m.nestMembers);
  is<std::vector<Field> &>(m.fields);
  is<std::vector<Method> &>(m.methods);
  is<const ClassOp &>(c.op);
  is<std::unique_ptr<ClassFile> &>(m.file);
  is<const std::optional<Lambda> &>(c.lambda);
  is<bool>(c.isArray());
  is<bool>(c.isInterface());
  is<bool>(c.isConcrete());
  is<bool>(c.hasDefaultMethods());
  is<bool>(c.isExact());
  is<const Class &>(c.getAccessor());
  is<bool>(c.isSubtypeOf(a<const Class &>()));
  is<const Field *>(c.findField(a<StringRef>(), a<StringRef>()));
  is<const Method *>(c.findMethod(a<StringRef>(), a<StringRef>()));
  is<const Method *>(c.findMethodLike(a<const Method &>()));
  is<const Method *>(c.getInitializer());
}
static void useCall(Call &m, const Call &c) {
  is<InvokeKind &>(m.kind);
  is<const Class * &>(m.receiverType);
  is<const Method * &>(m.method);
  is<bool>(c.isDispatched());
  (void)Call{.kind = a<InvokeKind>(), .receiverType = a<const Class *>(), .method = a<const Method *>()};
}
static void useFlowInstr(FlowInstr &m, const FlowInstr &c) {
  using Kind = FlowInstr::Kind;
  (void)FlowInstr::Kind::Null;
  (void)FlowInstr::Kind::String;
  (void)FlowInstr::Kind::Constant;
  (void)FlowInstr::Kind::New;
  (void)FlowInstr::Kind::NewArray;
  (void)FlowInstr::Kind::NewLambda;
  (void)FlowInstr::Kind::Concat;
  (void)FlowInstr::Kind::Opaque;
  (void)FlowInstr::Kind::Select;
  (void)FlowInstr::Kind::Cast;
  (void)FlowInstr::Kind::InstanceOf;
  (void)FlowInstr::Kind::Load;
  (void)FlowInstr::Kind::Store;
  (void)FlowInstr::Kind::LoadStatic;
  (void)FlowInstr::Kind::StoreStatic;
  (void)FlowInstr::Kind::LoadElement;
  (void)FlowInstr::Kind::StoreElement;
  (void)FlowInstr::Kind::ArrayLength;
  (void)FlowInstr::Kind::Invoke;
  (void)FlowInstr::Kind::Monitor;
  (void)FlowInstr::Kind::Return;
  (void)FlowInstr::Kind::Throw;
  is<Kind &>(m.kind);
  is<VarId &>(m.result);
  is<int32_t &>(m.bci);
  is<ElementKind &>(m.element);
  is<ArrayRef<VarId> &>(m.operands);
  is<const Class * &>(m.type);
  is<const Field * &>(m.field);
  is<Call &>(m.call);
  is<Attribute &>(m.detail);
  is<Operation * &>(m.op);
  (void)FlowInstr{.kind = a<Kind>(), .result = a<VarId>(), .bci = a<int32_t>(), .element = a<ElementKind>(), .operands = a<ArrayRef<VarId>>(), .type = a<const Class *>(), .field = a<const Field *>(), .call = a<Call>(), .detail = a<Attribute>(), .op = a<Operation *>()};
}
static void useFlowEdge(FlowEdge &m, const FlowEdge &c) {
  using Kind = FlowEdge::Kind;
  (void)FlowEdge::Kind::Always;
  (void)FlowEdge::Kind::Exception;
  (void)FlowEdge::Kind::IfNull;
  (void)FlowEdge::Kind::IfNotNull;
  (void)FlowEdge::Kind::IfInstance;
  (void)FlowEdge::Kind::IfNotInstance;
  is<Kind &>(m.kind);
  is<uint32_t &>(m.target);
  is<VarId &>(m.subject);
  is<const Class * &>(m.type);
  is<ArrayRef<VarId> &>(m.arguments);
  (void)FlowEdge{.kind = a<Kind>(), .target = a<uint32_t>(), .subject = a<VarId>(), .type = a<const Class *>(), .arguments = a<ArrayRef<VarId>>()};
}
static void useFlowBlock(FlowBlock &m, const FlowBlock &c) {
  is<VarId &>(m.firstVar);
  is<uint32_t &>(m.numParameters);
  is<ArrayRef<FlowInstr> &>(m.instrs);
  is<ArrayRef<FlowEdge> &>(m.edges);
  is<uint32_t &>(m.numPredecessors);
  is<uint32_t &>(m.loopEnd);
  is<bool &>(m.inLoop);
  is<bool &>(m.lastIsGuarded);
  is<VarId>(c.getParameter(a<unsigned int>()));
  (void)FlowBlock{.firstVar = a<VarId>(), .numParameters = a<uint32_t>(), .instrs = a<ArrayRef<FlowInstr>>(), .edges = a<ArrayRef<FlowEdge>>(), .numPredecessors = a<uint32_t>(), .loopEnd = a<uint32_t>(), .inLoop = a<bool>(), .lastIsGuarded = a<bool>()};
}
static void useFlow(Flow &m, const Flow &c) {
  is<const Method * &>(m.method);
  is<std::vector<FlowBlock> &>(m.blocks);
  is<std::vector<FlowInstr> &>(m.instrs);
  is<SmallVector<VarId, 4> &>(m.parameters);
  is<SmallVector<const Class *, 4> &>(m.parameterTypes);
  is<uint32_t &>(m.numReferences);
  is<uint32_t &>(m.numVars);
  is<std::vector<Value> &>(m.values);
  is<SmallVector<std::pair<VarId, Attribute>, 0> &>(m.constants);
  is<SmallVector<std::pair<VarId, NarrowKind>, 0> &>(m.narrowed);
  is<SmallVector<StringAttr, 0> &>(m.unknownClasses);
  is<bool>(c.isReference(a<VarId>()));
  is<uint32_t>(c.indexOf(a<const FlowInstr &>()));
  (void)c.prefetch();
  is<std::vector<FlowEdge> &>(m.edgeStorage);
  is<std::vector<VarId> &>(m.varStorage);
  (void)Flow{.method = a<const Method *>(), .blocks = a<std::vector<FlowBlock>>(), .instrs = a<std::vector<FlowInstr>>(), .parameters = a<SmallVector<VarId, 4>>(), .parameterTypes = a<SmallVector<const Class *, 4>>(), .numReferences = a<uint32_t>(), .numVars = a<uint32_t>(), .values = a<std::vector<Value>>(), .constants = a<SmallVector<std::pair<VarId, Attribute>, 0>>(), .narrowed = a<SmallVector<std::pair<VarId, NarrowKind>, 0>>(), .unknownClasses = a<SmallVector<StringAttr, 0>>(), .edgeStorage = a<std::vector<FlowEdge>>(), .varStorage = a<std::vector<VarId>>()};
}
static void useProgram(Program &m, const Program &c) {
  is<Program *>(Program::get(a<ModuleOp>(), a<AnalysisManager>()));
  (void)Program(a<Operation *>());
  (void)Program::offerClassPath(a<AnalysisManager>(), a<std::unique_ptr<ClassPath>>());
  (void)m.abandon();
  is<ModuleOp>(c.getModule());
  is<MLIRContext *>(c.getContext());
  is<const Settings &>(c.getSettings());
  is<const ClassPath &>(c.getClassPath());
  is<ArrayRef<const Class *>>(c.getApplicationClasses());
  is<ArrayRef<const Method *>>(c.getApplicationMethods());
  is<const Class *>(m.getClass(a<StringRef>()));
  is<const Class *>(m.getClass(a<StringAttr>()));
  is<const Class *>(m.getVerifiedType(a<StringRef>()));
  is<bool>(m.canAccess(a<const Class &>(), a<const Class &>()));
  is<bool>(m.canAccess(a<const Class &>(), a<const Member &>(), a<const Class &>()));
  is<const Class &>(m.getNestHost(a<const Class &>()));
  is<const Field *>(m.resolveField(a<MemberAttr>()));
  is<const Method *>(m.resolveMethod(a<MemberAttr>(), a<bool>()));
  is<const Field *>(m.linkField(a<const Method &>(), a<MemberAttr>(), a<bool>(), a<bool>()));
  is<Call>(m.linkCall(a<const Class &>(), a<InvokeKind>(), a<MemberAttr>(), a<bool>()));
  is<bool>(m.findAllTargets(a<const Class &>(), a<const Call &>(), a<SmallVectorImpl<const Method *> &>()));
  is<const Class *>(m.getLambdaClass(a<const Method &>(), a<DynamicAttr>(), a<int32_t>()));
  is<const Flow *>(m.getFlow(a<const Method &>()));
  (void)m.forgetFlow(a<const Method &>());
  is<OwningOpRef<MethodOp>>(m.materialize(a<const Method &>()));
  is<TargetAttr>(m.getTarget(a<const Method &>()));
  is<const Method *>(m.resolveTarget(a<TargetAttr>(), a<const Call &>()));
  is<SmallVector<TargetAttr, 2>>(m.getTargets(a<ArrayRef<const Method *>>()));
  (void)m.forEachFlow(a<function_ref<void (const Flow &)>>());
}
static void useDeclarations(Declarations &m, const Declarations &c) {
  is<llvm::Expected<Declarations>>(Declarations::read(a<Program &>()));
  is<llvm::MapVector<const Class *, SmallVector<const Class *, 1>> &>(m.services);
  is<bool &>(m.isConfigured);
  is<llvm::SetVector<const Class *> &>(m.classes);
  is<DenseSet<const Member *> &>(m.members);
  (void)Declarations{.services = a<llvm::MapVector<const Class *, SmallVector<const Class *, 1>>>(), .isConfigured = a<bool>(), .classes = a<llvm::SetVector<const Class *>>(), .members = a<DenseSet<const Member *>>()};
}
static void useEncapsulation(Encapsulation &m, const Encapsulation &c) {
  (void)Encapsulation(a<Program &>());
  is<bool>(c.isClosed(a<const Field &>()));
  is<bool>(c.isClosed(a<const Method &>()));
}
static void useSiteTable(SiteTable &m, const SiteTable &c) {
  (void)SiteTable(a<const Flow &>());
  is<Operation *>(c.find(a<int32_t>()));
  is<Value>(c.find(a<ValueRole>(), a<unsigned int>(), a<int32_t>()));
}
static void useReplacement(Replacement &m, const Replacement &c) {
  is<Operation * &>(m.op);
  is<ProofAttr &>(m.proof);
  is<Value &>(m.earlier);
  is<Attribute &>(m.constant);
  is<StringAttr &>(m.cast);
  is<Value>(c.materialize(a<OpBuilder &>()));
  (void)Replacement{.op = a<Operation *>(), .proof = a<ProofAttr>(), .earlier = a<Value>(), .constant = a<Attribute>(), .cast = a<StringAttr>()};
}
extern "C" void useProgramTarget() {
  (void)Model::None;
  (void)Model::Inert;
  (void)Model::Clone;
  (void)Model::ArrayCopy;
  (void)Model::CopyOf;
  (void)Model::CollectionQuery;
  (void)Model::CollectionAdd;
  (void)Model::CollectionGet;
  (void)Model::CollectionIterate;
  (void)Model::CollectionNext;
  (void)Model::KeyedGet;
  (void)Model::KeyedAdd;
  is<bool>(jvm::isCollectionModel(a<Model>()));
  is<const unsigned int>(newestModelledRelease);
  is<Model>(jvm::findModel(a<llvm::StringRef>(), a<llvm::StringRef>(), a<llvm::StringRef>()));
  is<bool>(jvm::isPlainCollection(a<llvm::StringRef>()));
  is<llvm::StringRef>(jvm::getIteratorClass(a<llvm::StringRef>()));
  is<bool>(jvm::isTrustedStaticFinal(a<llvm::StringRef>()));
  is<bool>(jvm::isWrittenByJVM(a<llvm::StringRef>()));
  is<bool>(jvm::isRewrittenByJVM(a<llvm::StringRef>()));
  is<bool>(jvm::hasQuietInitializer(a<llvm::StringRef>()));
  (void)sizeof(ClassId);
  (void)sizeof(FieldId);
  (void)sizeof(MethodId);
  useMember(a<Member &>(), a<Member &>());
  useField(a<Field &>(), a<Field &>());
  useMethod(a<Method &>(), a<Method &>());
  useLambda(a<Lambda &>(), a<Lambda &>());
  useClass(a<Class &>(), a<Class &>());
  is<uint64_t>(jvm::hashSignature(a<StringRef>(), a<StringRef>()));
  is<bool>(jvm::inSameRuntimePackage(a<const Class &>(), a<const Class &>()));
  is<const Class *>(jvm::getCommonSuperclass(a<const Class *>(), a<const Class *>()));
  is<bool>(jvm::mayOverlap(a<const Class &>(), a<const Class &>()));
  is<bool>(jvm::mayInitialize(a<const Method &>(), a<const Class &>()));
  useCall(a<Call &>(), a<Call &>());
  is<const Method *>(jvm::selectMethod(a<const Class &>(), a<const Call &>()));
  is<SmallVector<const Method *, 2>>(jvm::findMaximallySpecific(a<const Class &>(), a<StringRef>(), a<StringRef>()));
  (void)sizeof(VarId);
  useFlowInstr(a<FlowInstr &>(), a<FlowInstr &>());
  useFlowEdge(a<FlowEdge &>(), a<FlowEdge &>());
  useFlowBlock(a<FlowBlock &>(), a<FlowBlock &>());
  useFlow(a<Flow &>(), a<Flow &>());
  useProgram(a<Program &>(), a<Program &>());
  useDeclarations(a<Declarations &>(), a<Declarations &>());
  is<std::vector<const Class *>>(jvm::loadClassPath(a<Program &>()));
  (void)Effect::None;
  (void)Effect::Inert;
  (void)Effect::Unbounded;
  (void)Effect::ReturnsFirst;
  (void)Effect::ReturnsSecond;
  (void)Effect::ArrayCopy;
  (void)Effect::CopyOf;
  (void)Effect::NewArray;
  (void)Effect::ArrayGet;
  (void)Effect::ArraySet;
  (void)Effect::RawAccess;
  (void)Effect::GetClass;
  (void)Effect::GetSuperclass;
  (void)Effect::GetComponentType;
  (void)Effect::SetOut;
  (void)Effect::SetErr;
  (void)Effect::ForName;
  (void)Effect::FindMember;
  (void)Effect::NewInstance;
  (void)Effect::AllocateInstance;
  (void)Effect::Invoke;
  (void)Effect::FieldGet;
  (void)Effect::FieldSet;
  (void)Effect::MethodHandle;
  (void)Effect::FieldHandle;
  (void)Effect::Unreflect;
  (void)Effect::ReflectAs;
  (void)Effect::NewProxy;
  (void)Effect::DefineClass;
  (void)Effect::Serialize;
  (void)Effect::Deserialize;
  is<bool>(jvm::isAppliedAtCall(a<Effect>()));
  is<bool>(jvm::isReflective(a<Effect>()));
  is<Effect>(jvm::findEffect(a<const Method &>()));
  (void)Listing::None;
  (void)Listing::EnumConstants;
  (void)Listing::ServiceProviders;
  is<Listing>(jvm::findListing(a<const Method &>()));
  (void)Modification::Unknown;
  (void)Modification::Nothing;
  (void)Modification::Receiver;
  (void)Modification::ThirdArray;
  is<Modification>(jvm::findModification(a<const Method &>()));
  is<bool>(jvm::isCodeRead(a<const Class &>()));
  is<bool>(jvm::isValueClass(a<const Class &>()));
  is<bool>(jvm::isArchiveField(a<const Field &>()));
  useEncapsulation(a<Encapsulation &>(), a<Encapsulation &>());
  is<const Method *>(jvm::findImplementation(a<Program &>(), a<const Lambda &>()));
  (void)jvm::findLocalClaims(a<Program &>(), a<const Flow &>(), a<function_ref<void (const FlowInstr &, ClaimAttr)>>());
  is<llvm::SmallPtrSet<const FlowInstr *, 16>>(jvm::findSettledSites(a<Program &>(), a<const Flow &>()));
  (void)jvm::attachLocalClaims(a<Program &>());
  is<Coverage>(jvm::findDeclaredTargets(a<Program &>(), a<const Call &>(), a<SmallVectorImpl<const Method *> &>()));
  is<Value>(jvm::getVisibleResult(a<Operation *>()));
  useSiteTable(a<SiteTable &>(), a<SiteTable &>());
  is<std::optional<StringAttr>>(jvm::findBridgingCast(a<Program &>(), a<const Class &>(), a<Value>(), a<Operation *>()));
  is<bool>(jvm::canStandFor(a<Program &>(), a<Attribute>(), a<Operation *>()));
  useReplacement(a<Replacement &>(), a<Replacement &>());
  is<SmallVector<Replacement, 0>>(jvm::resolveReplacements(a<Program &>(), a<const Flow &>(), a<World>()));
  is<unsigned int>(jvm::dropReplacements(a<const Flow &>()));
}

// JVM::MustAlias

static void useAccessPath(AccessPath &m, const AccessPath &c) {
  is<AliasVar &>(m.base);
  is<SmallVector<AliasLabel, 2> &>(m.labels);
  (void)AccessPath{.base = a<AliasVar>(), .labels = a<SmallVector<AliasLabel, 2>>()};
}
static void useAliasGraph(AliasGraph &m, const AliasGraph &c) {
  (void)m.assign(a<AliasVar>(), a<AliasVar>());
  (void)m.load(a<AliasVar>(), a<AliasVar>(), a<AliasLabel>());
  (void)m.setEdge(a<AliasVar>(), a<AliasLabel>(), a<AliasVar>());
  (void)m.removeEdges(a<function_ref<bool (AliasTraits, AliasLabel)>>());
  (void)m.forget(a<AliasVar>(), a<AliasVar>());
  (void)m.clear();
  is<AliasTraits>(c.getTraits(a<AliasVar>()));
  (void)m.setTraits(a<AliasVar>(), a<AliasTraits>());
  is<bool>(m.intersect(a<const AliasGraph &>()));
  (void)m.gc();
  is<SmallVector<AliasVar, 4>>(c.getVariables(a<AliasVar>(), a<AliasLabel>()));
  is<SmallVector<AliasVar, 4>>(c.getVariables(a<AliasVar>()));
  is<bool>(c.mustAlias(a<const AccessPath &>(), a<const AccessPath &>()));
  is<std::vector<AccessPath>>(c.allAliases(a<const AccessPath &>(), a<unsigned int>()));
  is<std::vector<std::vector<AccessPath>>>(c.getClasses(a<unsigned int>()));
  is<size_t>(c.getNumNodes());
  is<size_t>(c.getNumEdges());
  is<size_t>(c.size());
  (void)c.printDot(a<raw_ostream &>(), a<StringRef>(), a<function_ref<std::string (AliasVar)>>(), a<function_ref<std::string (AliasLabel)>>());
}
static void useCallWrites(CallWrites &m, const CallWrites &c) {
  is<SmallVector<const Field *, 4> &>(m.fields);
  is<bool &>(m.arrayElements);
  is<bool &>(m.hasLoop);
  (void)CallWrites{.fields = a<SmallVector<const Field *, 4>>(), .arrayElements = a<bool>(), .hasLoop = a<bool>()};
}
static void useMustAliasOptions(MustAliasOptions &m, const MustAliasOptions &c) {
  is<const unsigned int>(MustAliasOptions::maxDepth);
  is<unsigned int &>(m.depth);
  is<bool &>(m.raceFree);
  is<unsigned int &>(m.explicitPathLength);
  is<std::function<std::optional<CallWrites> (const FlowInstr &)> &>(m.boundCall);
  (void)MustAliasOptions{.depth = a<unsigned int>(), .raceFree = a<bool>(), .explicitPathLength = a<unsigned int>(), .boundCall = a<std::function<std::optional<CallWrites> (const FlowInstr &)>>()};
}
static void useMethodAliasesExpression(MethodAliases::Expression &m, const MethodAliases::Expression &c) {
  is<Value &>(m.value);
  is<SmallVector<const Field *, 2> &>(m.fields);
  (void)MethodAliases::Expression{.value = a<Value>(), .fields = a<SmallVector<const Field *, 2>>()};
}
static void useMethodAliases(MethodAliases &m, const MethodAliases &c) {
  using Expression = MethodAliases::Expression;
  (void)MethodAliases(a<MethodAliases &&>());
  is<const AliasGraph *>(c.getGraphBefore(a<Operation *>()));
  is<std::optional<AccessPath>>(m.getPath(a<const Expression &>()));
  is<bool>(m.mustAlias(a<Operation *>(), a<const Expression &>(), a<const Expression &>()));
  (void)c.print(a<raw_ostream &>(), a<unsigned int>());
  is<bool>(c.printDot(a<raw_ostream &>(), a<unsigned int>()));
}
static void useMustAlias(MustAlias &m, const MustAlias &c) {
  using Licence = MustAlias::Licence;
  (void)MustAlias(a<Program &>(), a<MustAliasOptions>());
  (void)MustAlias(a<Program &>());
  is<MethodAliases>(m.analyze(a<const Flow &>()));
  is<SmallVector<Licence, 0>>(m.findLicences(a<const Flow &>()));
}
static void useMustAliasPassOptions(MustAliasPassOptions &m, const MustAliasPassOptions &c) {
  is<unsigned int &>(m.depth);
  is<llvm::SmallVector<std::string> &>(m.roots);
  is<bool &>(m.raceFree);
  is<bool &>(m.print);
  is<unsigned int &>(m.dot);
  is<unsigned int &>(m.pathLength);
  is<bool &>(m.explicitPairs);
  (void)MustAliasPassOptions{.depth = a<unsigned int>(), .roots = a<llvm::SmallVector<std::string>>(), .raceFree = a<bool>(), .print = a<bool>(), .dot = a<unsigned int>(), .pathLength = a<unsigned int>(), .explicitPairs = a<bool>()};
}
extern "C" void useMustAliasTarget() {
  (void)sizeof(AliasVar);
  (void)sizeof(AliasLabel);
  (void)sizeof(AliasTraits);
  useAccessPath(a<AccessPath &>(), a<AccessPath &>());
  useAliasGraph(a<AliasGraph &>(), a<AliasGraph &>());
  useCallWrites(a<CallWrites &>(), a<CallWrites &>());
  useMustAliasOptions(a<MustAliasOptions &>(), a<MustAliasOptions &>());
  useMethodAliasesExpression(a<MethodAliases::Expression &>(), a<MethodAliases::Expression &>());
  useMethodAliases(a<MethodAliases &>(), a<MethodAliases &>());
  useMustAlias(a<MustAlias &>(), a<MustAlias &>());
  useMustAliasPassOptions(a<MustAliasPassOptions &>(), a<MustAliasPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createMustAliasPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createMustAliasPass(a<MustAliasPassOptions>()));
  (void)jvm::registerMustAliasPass();
  (void)jvm::registerMustAliasPassPass();
  (void)jvm::registerJVMMustAliasPasses();
}

// JVM::Defensive

static void useDefensivePTAPassOptions(DefensivePTAPassOptions &m, const DefensivePTAPassOptions &c) {
  is<unsigned int &>(m.depth);
  is<ThreadModel &>(m.threads);
  is<unsigned int &>(m.budget);
  is<bool &>(m.print);
  is<bool &>(m.reasons);
  (void)DefensivePTAPassOptions{.depth = a<unsigned int>(), .threads = a<ThreadModel>(), .budget = a<unsigned int>(), .print = a<bool>(), .reasons = a<bool>()};
}
static void useDefensiveAnalysisObject(DefensiveAnalysis::Object &m, const DefensiveAnalysis::Object &c) {
  is<const Method * &>(m.method);
  is<int32_t &>(m.bci);
  is<const Class * &>(m.type);
  (void)DefensiveAnalysis::Object{.method = a<const Method *>(), .bci = a<int32_t>(), .type = a<const Class *>()};
}
static void useDefensiveAnalysisPointsToSet(DefensiveAnalysis::PointsToSet &m, const DefensiveAnalysis::PointsToSet &c) {
  using Object = DefensiveAnalysis::Object;
  is<SmallVector<Object, 2> &>(m.objects);
  is<bool &>(m.mayBeNull);
  (void)DefensiveAnalysis::PointsToSet{.objects = a<SmallVector<Object, 2>>(), .mayBeNull = a<bool>()};
}
static void useDefensiveAnalysis(DefensiveAnalysis &m, const DefensiveAnalysis &c) {
  using PointsToSet = DefensiveAnalysis::PointsToSet;
  is<const unsigned int>(DefensiveAnalysis::maxDepth);
  (void)DefensiveAnalysis(a<Program &>(), a<const DefensivePTAPassOptions &>());
  (void)DefensiveAnalysis(a<Program &>());
  is<std::optional<PointsToSet>>(m.findPointsTo(a<Value>()));
  is<SmallVector<std::pair<StringRef, uint64_t>>>(m.attachClaims());
  (void)m.attachClaims(a<const Method &>());
}
extern "C" void useDefensiveTarget() {
  (void)ThreadModel::JMM;
  (void)ThreadModel::DRF;
  useDefensivePTAPassOptions(a<DefensivePTAPassOptions &>(), a<DefensivePTAPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDefensivePTAPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDefensivePTAPass(a<DefensivePTAPassOptions>()));
  (void)jvm::registerDefensivePTAPass();
  (void)jvm::registerDefensivePTAPassPass();
  (void)jvm::registerDefensivePasses();
  useDefensiveAnalysisObject(a<DefensiveAnalysis::Object &>(), a<DefensiveAnalysis::Object &>());
  useDefensiveAnalysisPointsToSet(a<DefensiveAnalysis::PointsToSet &>(), a<DefensiveAnalysis::PointsToSet &>());
  useDefensiveAnalysis(a<DefensiveAnalysis &>(), a<DefensiveAnalysis &>());
}

// JVM::PointsTo

static void useStatement(Statement &m, const Statement &c) {
  using Kind = Statement::Kind;
  (void)Statement::Kind::New;
  (void)Statement::Kind::Copy;
  (void)Statement::Kind::Load;
  (void)Statement::Kind::Store;
  (void)Statement::Kind::Derive;
  (void)Statement::Kind::Watch;
  (void)Statement::Kind::Call;
  is<Kind &>(m.kind);
  is<PointerId &>(m.to);
  is<PointerId &>(m.from);
  is<uint32_t &>(m.operand);
  is<ObjectId>(c.getObject());
  is<FilterId>(c.getFilter());
  is<SlotId>(c.getSlot());
  is<RuleId>(c.getRule());
  is<CallId>(c.getCall());
  (void)Statement{.kind = a<Kind>(), .to = a<PointerId>(), .from = a<PointerId>(), .operand = a<uint32_t>()};
}
static void useCallSite(CallSite &m, const CallSite &c) {
  is<BodyId &>(m.caller);
  is<BodyId &>(m.target);
  is<SelectorId &>(m.selector);
  is<PointerId &>(m.receiver);
  is<llvm::SmallVector<PointerId, 2> &>(m.arguments);
  is<PointerId &>(m.result);
  (void)CallSite{.caller = a<BodyId>(), .target = a<BodyId>(), .selector = a<SelectorId>(), .receiver = a<PointerId>(), .arguments = a<llvm::SmallVector<PointerId, 2>>(), .result = a<PointerId>()};
}
static void useBody(Body &m, const Body &c) {
  is<std::vector<Statement> &>(m.statements);
  is<PointerId &>(m.self);
  is<PointerId &>(m.result);
  is<llvm::SmallVector<PointerId, 2> &>(m.parameters);
  is<std::vector<PointerId> &>(m.locals);
  is<bool &>(m.isContextFree);
  is<bool &>(m.isExpanded);
  (void)Body{.statements = a<std::vector<Statement>>(), .self = a<PointerId>(), .result = a<PointerId>(), .parameters = a<llvm::SmallVector<PointerId, 2>>(), .locals = a<std::vector<PointerId>>(), .isContextFree = a<bool>(), .isExpanded = a<bool>()};
}
static void usePointer(Pointer &m, const Pointer &c) {
  is<BodyId &>(m.body);
  is<uint32_t &>(m.position);
  (void)Pointer{.body = a<BodyId>(), .position = a<uint32_t>()};
}
static void useAbstractObject(AbstractObject &m, const AbstractObject &c) {
  is<uint32_t &>(m.allocator);
  is<bool &>(m.isContextFree);
  (void)AbstractObject{.allocator = a<uint32_t>(), .isContextFree = a<bool>()};
}
static void useCell(Cell &m, const Cell &c) {
  is<bool &>(m.exists);
  is<PointerId &>(m.shared);
  is<FilterId &>(m.filter);
  (void)Cell{.exists = a<bool>(), .shared = a<PointerId>(), .filter = a<FilterId>()};
}
static void useConstraintSystem(ConstraintSystem &m, const ConstraintSystem &c) {
  is<const BodyId>(ConstraintSystem::root);
  is<const Body &>(m.expand(a<BodyId>()));
  is<const Body &>(c.get(a<BodyId>()));
  is<const CallSite &>(c.get(a<CallId>()));
  is<const Pointer &>(c.get(a<PointerId>()));
  is<const AbstractObject &>(c.get(a<ObjectId>()));
  is<uint32_t>(c.getNumBodies());
  is<uint32_t>(c.getNumCalls());
  is<uint32_t>(c.getNumPointers());
  is<uint32_t>(c.getNumObjects());
  is<BodyId>(m.select(a<SelectorId>(), a<ObjectId>()));
  is<ObjectId>(m.admit(a<FilterId>(), a<ObjectId>()));
  is<Cell>(m.getCell(a<ObjectId>(), a<SlotId>()));
  is<ObjectId>(m.derive(a<RuleId>(), a<ObjectId>()));
  (void)m.notify(a<RuleId>(), a<ObjectId>());
  is<std::vector<BodyId>>(m.takeGrownBodies());
  (void)m.freeze();
  is<bool>(c.isFrozen());
}
struct OwnConstraintSystem : ConstraintSystem {
  BodyId select(SelectorId, ObjectId) override;
  ObjectId admit(FilterId, ObjectId) override;
  Cell getCell(ObjectId, SlotId) override;
  ObjectId derive(RuleId, ObjectId) override;
  void notify(RuleId, ObjectId) override;
  void translate(BodyId) override;
};
static void useObjectSetiterator(ObjectSet::iterator &m, const ObjectSet::iterator &c) {
  using Word = ObjectSet::Word;
  using iterator = ObjectSet::iterator;
  (void)ObjectSet::iterator();
  (void)ObjectSet::iterator(a<const Word *>());
  is<ObjectId>(c.operator*());
  is<iterator &>(m.operator++());
  is<bool>(c.operator==(a<const iterator &>()));
}
static void useObjectSet(ObjectSet &m, const ObjectSet &c) {
  using Word = ObjectSet::Word;
  using iterator = ObjectSet::iterator;
  is<uint32_t>(ObjectSet::getIndex(a<Word>()));
  is<uint32_t>(ObjectSet::getBits(a<Word>()));
  is<Word>(ObjectSet::makeWord(a<uint32_t>(), a<uint32_t>()));
  is<llvm::SmallVector<Word>>(ObjectSet::pack(a<llvm::ArrayRef<ObjectId>>()));
  (void)ObjectSet();
  (void)ObjectSet(a<llvm::ArrayRef<Word>>());
  is<iterator>(c.begin());
  is<iterator>(c.end());
  is<bool>(c.empty());
  is<size_t>(c.count());
  is<bool>(c.contains(a<ObjectId>()));
  is<bool>(c.intersects(a<ObjectSet>()));
  is<llvm::ArrayRef<Word>>(c.getWords());
}
static void useContext(Context &m, const Context &c) {
  is<ContextElement &>(m.first);
  is<ContextElement &>(m.second);
  is<ContextElement &>(m.third);
  (void)Context{.first = a<ContextElement>(), .second = a<ContextElement>(), .third = a<ContextElement>()};
}
static void useReceiver(Receiver &m, const Receiver &c) {
  is<ContextElement &>(m.site);
  is<ContextElement &>(m.allocator);
  is<ContextElement &>(m.heapContext);
  (void)Receiver{.site = a<ContextElement>(), .allocator = a<ContextElement>(), .heapContext = a<ContextElement>()};
}
static void useFlavour(Flavour &m, const Flavour &c) {
  is<llvm::StringLiteral &>(m.name);
  is<ContextElement (*&)(Context)>(m.record);
  is<Context (*&)(Receiver, ContextElement, Context)>(m.merge);
  is<Context (*&)(ContextElement, Context)>(m.mergeStatic);
  (void)Flavour{.name = a<llvm::StringLiteral>(), .record = a<ContextElement (*)(Context)>(), .merge = a<Context (*)(Receiver, ContextElement, Context)>(), .mergeStatic = a<Context (*)(ContextElement, Context)>()};
}
static void useExclusions(Exclusions &m, const Exclusions &c) {
  is<llvm::BitVector &>(m.objects);
  is<llvm::BitVector &>(m.calls);
  is<llvm::BitVector &>(m.callees);
  is<bool>(c.has(a<ObjectId>()));
  is<bool>(c.has(a<CallId>()));
  is<bool>(c.has(a<BodyId>()));
  (void)Exclusions{.objects = a<llvm::BitVector>(), .calls = a<llvm::BitVector>(), .callees = a<llvm::BitVector>()};
}
static void useBudget(Budget &m, const Budget &c) {
  is<uint64_t &>(m.steps);
  is<uint64_t &>(m.bytes);
  is<std::optional<std::chrono::steady_clock::time_point> &>(m.deadline);
  (void)Budget{.steps = a<uint64_t>(), .bytes = a<uint64_t>(), .deadline = a<std::optional<std::chrono::steady_clock::time_point>>()};
}
static void useSolution(Solution &m, const Solution &c) {
  (void)Solution();
  (void)Solution(a<Solution &&>());
  is<Solution &>(m.operator=(a<Solution &&>()));
  is<bool>(c.isReachable(a<BodyId>()));
  is<ObjectSet>(c.getPointsTo(a<PointerId>()));
  is<ObjectSet>(c.getPointsTo(a<ObjectId>(), a<SlotId>()));
  (void)c.forEachCell(a<llvm::function_ref<void (ObjectId, SlotId, ObjectSet)>>());
  is<uint64_t>(c.getSensitiveSize());
  is<uint64_t>(c.getSteps());
  (void)m.setReachable(a<BodyId>());
  (void)m.setPointsTo(a<PointerId>(), a<ObjectSet>());
  (void)m.addCell(a<ObjectId>(), a<SlotId>(), a<ObjectSet>());
  (void)m.setSensitiveSize(a<uint64_t>());
}
static void useJavaObject(JavaObject &m, const JavaObject &c) {
  using Kind = JavaObject::Kind;
  (void)JavaObject::Kind::Allocated;
  (void)JavaObject::Kind::Reflective;
  (void)JavaObject::Kind::EmptyArray;
  (void)JavaObject::Kind::Merged;
  (void)JavaObject::Kind::Symbol;
  (void)JavaObject::Kind::UnknownJDK;
  (void)JavaObject::Kind::Proxy;
  (void)JavaObject::Kind::Unresolved;
  (void)JavaObject::Kind::Unknown;
  is<Kind &>(m.kind);
  is<const Class * &>(m.type);
  is<const Method * &>(m.method);
  is<int32_t &>(m.bci);
  is<const Class * &>(m.subject);
  is<bool>(c.hasKnownClass());
  (void)JavaObject{.kind = a<Kind>(), .type = a<const Class *>(), .method = a<const Method *>(), .bci = a<int32_t>(), .subject = a<const Class *>()};
}
static void useJavaBody(JavaBody &m, const JavaBody &c) {
  using Kind = JavaBody::Kind;
  (void)JavaBody::Kind::Root;
  (void)JavaBody::Kind::Initializer;
  (void)JavaBody::Kind::Code;
  (void)JavaBody::Kind::Stub;
  (void)JavaBody::Kind::UnreadJDK;
  (void)JavaBody::Kind::Unknown;
  is<Kind &>(m.kind);
  is<const Method * &>(m.method);
  is<const Class * &>(m.type);
  is<const Flow * &>(m.flow);
  is<std::vector<PointerId> &>(m.variables);
  (void)JavaBody{.kind = a<Kind>(), .method = a<const Method *>(), .type = a<const Class *>(), .flow = a<const Flow *>(), .variables = a<std::vector<PointerId>>()};
}
static void useJavaConstraints(JavaConstraints &m, const JavaConstraints &c) {
  is<llvm::Expected<std::unique_ptr<JavaConstraints>>>(JavaConstraints::create(a<Program &>(), a<ArrayRef<std::string>>()));
  is<Program &>(c.getProgram());
  is<const JavaObject &>(c.describe(a<ObjectId>()));
  is<const JavaBody &>(c.describe(a<BodyId>()));
  is<const Field *>(c.describe(a<SlotId>()));
  is<const Class *>(c.describe(a<FilterId>()));
  is<int32_t>(c.getBci(a<CallId>()));
  is<bool>(c.isImplicit(a<CallId>()));
  is<std::string>(c.getName(a<ObjectId>()));
  is<BodyId>(c.findBody(a<const Method &>()));
  is<PointerId>(c.getPointer(a<const Method &>(), a<VarId>()));
  is<ArrayRef<std::pair<Operation *, StringRef>>>(c.getUnresolved());
}
struct OwnJavaConstraints : JavaConstraints {
  BodyId findBody(const Method &) const override;
};
static void useCallTargets(CallTargets &m, const CallTargets &c) {
  is<SmallVector<const Method *, 2> &>(m.methods);
  is<Coverage &>(m.coverage);
  (void)CallTargets{.methods = a<SmallVector<const Method *, 2>>(), .coverage = a<Coverage>()};
}
static void useWholeProgram(WholeProgram &m, const WholeProgram &c) {
  using Format = WholeProgram::Format;
  (void)WholeProgram(a<Operation *>());
  is<llvm::Error>(m.analyze(a<Program &>(), a<ArrayRef<std::string>>(), a<function_ref<Solution (JavaConstraints &)>>()));
  is<llvm::Error>(m.analyze(a<Program &>()));
  (void)m.refine(a<Solution>());
  (void)m.refine(a<PointerId>(), a<ObjectSet>());
  is<bool>(c.isEmpty());
  is<JavaConstraints &>(c.getConstraints());
  is<const Solution &>(c.getSolution());
  is<bool>(c.isReachable(a<const Method &>()));
  is<ObjectSet>(c.getPointsTo(a<const Method &>(), a<VarId>()));
  is<bool>(c.mayAlias(a<ObjectSet>(), a<ObjectSet>()));
  (void)c.forEachFlow(a<function_ref<void (const Flow &)>>());
  (void)c.attachClaims(a<StringRef>(), a<ArrayRef<NamedAttribute>>());
  (void)c.attachClaims(a<StringRef>());
  (void)WholeProgram::Format::TSV;
  (void)WholeProgram::Format::JSON;
  (void)WholeProgram::Format::Graphviz;
  (void)c.writeCallGraph(a<raw_ostream &>(), a<Format>());
  (void)c.writePointsTo(a<raw_ostream &>(), a<Format>());
}
static void useIntrospection(Introspection &m, const Introspection &c) {
  (void)Introspection(a<const ConstraintSystem &>(), a<const Solution &>());
  is<Exclusions>(c.applyHeuristicA(a<uint64_t>(), a<uint64_t>(), a<uint64_t>()));
  is<Exclusions>(c.applyHeuristicB(a<uint64_t>(), a<uint64_t>()));
  is<std::vector<uint64_t> &>(m.inFlow);
  is<std::vector<uint64_t> &>(m.volume);
  is<std::vector<uint64_t> &>(m.maxVarPointsTo);
  is<std::vector<uint64_t> &>(m.totalFieldPointsTo);
  is<std::vector<uint64_t> &>(m.maxFieldPointsTo);
  is<std::vector<uint64_t> &>(m.maxVarFieldPointsTo);
  is<std::vector<uint64_t> &>(m.pointedBy);
}
static void usePTAPassOptions(PTAPassOptions &m, const PTAPassOptions &c) {
  is<std::string &>(m.context);
  is<Heuristic &>(m.introspect);
  is<uint64_t &>(m.maxPointedBy);
  is<uint64_t &>(m.maxInFlow);
  is<uint64_t &>(m.maxVarField);
  is<uint64_t &>(m.maxVolume);
  is<uint64_t &>(m.maxWeight);
  is<llvm::SmallVector<std::string> &>(m.entries);
  is<double &>(m.timeLimit);
  is<uint64_t &>(m.memoryLimit);
  is<uint64_t &>(m.stepLimit);
  is<std::string &>(m.callGraphFile);
  is<std::string &>(m.pointsToFile);
  (void)PTAPassOptions{.context = a<std::string>(), .introspect = a<Heuristic>(), .maxPointedBy = a<uint64_t>(), .maxInFlow = a<uint64_t>(), .maxVarField = a<uint64_t>(), .maxVolume = a<uint64_t>(), .maxWeight = a<uint64_t>(), .entries = a<llvm::SmallVector<std::string>>(), .timeLimit = a<double>(), .memoryLimit = a<uint64_t>(), .stepLimit = a<uint64_t>(), .callGraphFile = a<std::string>(), .pointsToFile = a<std::string>()};
}
static void useOperationCacheEntry(OperationCache::Entry &m, const OperationCache::Entry &c) {
  is<uint32_t &>(m.a);
  is<uint32_t &>(m.b);
  is<SetId &>(m.result);
  (void)OperationCache::Entry{.a = a<uint32_t>(), .b = a<uint32_t>(), .result = a<SetId>()};
}
static void useOperationCache(OperationCache &m, const OperationCache &c) {
  using Entry = OperationCache::Entry;
  is<Entry &>(m.find(a<uint32_t>(), a<uint32_t>()));
  (void)m.clear();
}
static void useSetTable(SetTable &m, const SetTable &c) {
  using Word = SetTable::Word;
  is<ObjectSet>(c.get(a<SetId>()));
  is<uint32_t>(c.count(a<SetId>()));
  is<SetId>(m.intern(a<llvm::ArrayRef<Word>>()));
  is<SetId>(m.make(a<llvm::ArrayRef<ObjectId>>()));
  is<SetId>(m.unite(a<SetId>(), a<SetId>()));
  is<SetId>(m.subtract(a<SetId>(), a<SetId>()));
  (void)m.sweep(a<const llvm::BitVector &>());
  is<uint32_t>(c.getNumIds());
  is<uint64_t>(c.getBytes());
  is<uint64_t>(c.getWork());
}
extern "C" void usePointsToTarget() {
  (void)sizeof(PointerId);
  (void)sizeof(ObjectId);
  (void)sizeof(BodyId);
  (void)sizeof(CallId);
  (void)sizeof(SlotId);
  (void)sizeof(FilterId);
  (void)sizeof(SelectorId);
  (void)sizeof(RuleId);
  useStatement(a<Statement &>(), a<Statement &>());
  useCallSite(a<CallSite &>(), a<CallSite &>());
  useBody(a<Body &>(), a<Body &>());
  usePointer(a<Pointer &>(), a<Pointer &>());
  useAbstractObject(a<AbstractObject &>(), a<AbstractObject &>());
  useCell(a<Cell &>(), a<Cell &>());
  useConstraintSystem(a<ConstraintSystem &>(), a<ConstraintSystem &>());
  useObjectSetiterator(a<ObjectSet::iterator &>(), a<ObjectSet::iterator &>());
  useObjectSet(a<ObjectSet &>(), a<ObjectSet &>());
  (void)sizeof(ContextElement);
  useContext(a<Context &>(), a<Context &>());
  useReceiver(a<Receiver &>(), a<Receiver &>());
  useFlavour(a<Flavour &>(), a<Flavour &>());
  is<llvm::ArrayRef<Flavour>>(jvm::getFlavours());
  is<const Flavour *>(jvm::findFlavour(a<llvm::StringRef>()));
  useExclusions(a<Exclusions &>(), a<Exclusions &>());
  useBudget(a<Budget &>(), a<Budget &>());
  useSolution(a<Solution &>(), a<Solution &>());
  is<std::optional<Solution>>(jvm::solve(a<ConstraintSystem &>(), a<const Flavour &>(), a<const Exclusions &>(), a<const Budget &>()));
  is<std::optional<Solution>>(jvm::solve(a<ConstraintSystem &>(), a<const Flavour &>()));
  is<llvm::SmallVector<BodyId, 2>>(jvm::getCallees(a<ConstraintSystem &>(), a<CallId>(), a<ObjectSet>()));
  useJavaObject(a<JavaObject &>(), a<JavaObject &>());
  useJavaBody(a<JavaBody &>(), a<JavaBody &>());
  useJavaConstraints(a<JavaConstraints &>(), a<JavaConstraints &>());
  useCallTargets(a<CallTargets &>(), a<CallTargets &>());
  is<CallTargets>(jvm::findTargets(a<const JavaConstraints &>(), a<const Call &>(), a<ObjectSet>()));
  is<bool>(jvm::areAllInstances(a<const JavaConstraints &>(), a<ObjectSet>(), a<const Class &>()));
  useWholeProgram(a<WholeProgram &>(), a<WholeProgram &>());
  useIntrospection(a<Introspection &>(), a<Introspection &>());
  (void)Heuristic::None;
  (void)Heuristic::A;
  (void)Heuristic::B;
  usePTAPassOptions(a<PTAPassOptions &>(), a<PTAPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createPTAPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createPTAPass(a<PTAPassOptions>()));
  (void)jvm::registerPTAPass();
  (void)jvm::registerPTAPassPass();
  (void)jvm::registerPointsToPasses();
  (void)sizeof(SetId);
  useOperationCacheEntry(a<OperationCache::Entry &>(), a<OperationCache::Entry &>());
  useOperationCache(a<OperationCache &>(), a<OperationCache &>());
  useSetTable(a<SetTable &>(), a<SetTable &>());
}

// JVM::Constraints

static void useAnnotatedOptions(AnnotatedOptions &m, const AnnotatedOptions &c) {
  is<Sensitivity &>(m.sensitivity);
  is<std::vector<ObjectId> &>(m.representatives);
  is<bool &>(m.totalOrder);
  is<Budget &>(m.budget);
  (void)AnnotatedOptions{.sensitivity = a<Sensitivity>(), .representatives = a<std::vector<ObjectId>>(), .totalOrder = a<bool>(), .budget = a<Budget>()};
}
static void useLabelAnnotation(LabelAnnotation &m, const LabelAnnotation &c) {
  is<const unsigned int>(LabelAnnotation::numDimensions);
  is<MatchKey &>(m.label);
  is<bool>(c.match(a<LabelAnnotation>()));
  is<LabelAnnotation>(c.concat(a<LabelAnnotation>()));
  is<LabelAnnotation>(c.transpose());
  is<MatchKey>(c.getEntryKey(a<unsigned int>()));
  is<MatchKey>(c.getExitKey(a<unsigned int>()));
  is<MatchKey>(c.getIdentity());
}
static void useContextAnnotation(ContextAnnotation &m, const ContextAnnotation &c) {
  is<const unsigned int>(ContextAnnotation::numDimensions);
  (void)ContextAnnotation();
  (void)ContextAnnotation(a<MatchKey>(), a<MatchKey>());
  is<MatchKey &>(m.from);
  is<MatchKey &>(m.to);
  is<bool &>(m.isEmpty);
  is<bool>(c.match(a<ContextAnnotation>()));
  is<ContextAnnotation>(c.concat(a<ContextAnnotation>()));
  is<ContextAnnotation>(c.transpose());
  is<MatchKey>(c.getEntryKey(a<unsigned int>()));
  is<MatchKey>(c.getExitKey(a<unsigned int>()));
  is<std::tuple<MatchKey, MatchKey, unsigned int>>(c.getIdentity());
}
static void useAnnotationDomain(AnnotationDomain &m, const AnnotationDomain &c) {
  is<AnnotationId>(m.compose(a<AnnotationId>(), a<AnnotationId>()));
  is<AnnotationId>(m.transpose(a<AnnotationId>()));
  is<MatchKey>(c.getEntryKey(a<AnnotationId>(), a<unsigned int>()));
  is<MatchKey>(c.getExitKey(a<AnnotationId>(), a<unsigned int>()));
  is<uint64_t>(c.getBytes());
}
struct OwnAnnotationDomain : AnnotationDomain {
  AnnotationId compose(AnnotationId, AnnotationId) override;
  AnnotationId transpose(AnnotationId) override;
  MatchKey getEntryKey(AnnotationId, unsigned int) const override;
  MatchKey getExitKey(AnnotationId, unsigned int) const override;
  uint64_t getBytes() const override;
};
static void useTerm(Term &m, const Term &c) {
  is<ConstructorId &>(m.constructor);
  is<llvm::SmallVector<SetVarId, 2> &>(m.arguments);
  (void)Term{.constructor = a<ConstructorId>(), .arguments = a<llvm::SmallVector<SetVarId, 2>>()};
}
static void useSourceSet(SourceSet &m, const SourceSet &c) {
  (void)SourceSet();
  is<bool>(c.empty());
  is<uint64_t>(c.getIdentity());
}
static void useClosureRules(ClosureRules &m, const ClosureRules &c) {
  (void)m.apply(a<uint32_t>(), a<AnnotationId>(), a<SourceSet>());
  is<SourceId>(m.admit(a<uint32_t>(), a<SourceId>()));
}
struct OwnClosureRules : ClosureRules {
  void apply(uint32_t, AnnotationId, SourceSet) override;
  SourceId admit(uint32_t, SourceId) override;
};
static void useInclusionSolver(InclusionSolver &m, const InclusionSolver &c) {
  using LeastSolution = InclusionSolver::LeastSolution;
  (void)InclusionSolver(a<AnnotationDomain &>(), a<ClosureRules *>());
  (void)InclusionSolver(a<AnnotationDomain &>());
  is<ConstructorId>(m.addConstructor(a<llvm::ArrayRef<Variance>>()));
  is<SetVarId>(m.addVariable(a<uint32_t>(), a<unsigned int>()));
  is<SetVarId>(m.addVariable());
  is<SourceId>(m.addSource(a<Term>()));
  is<SinkId>(m.addSink(a<Term>()));
  is<SinkId>(m.addProjection(a<ConstructorId>(), a<unsigned int>(), a<SetVarId>()));
  is<SinkId>(m.addFilter(a<uint32_t>(), a<SetVarId>()));
  is<SinkId>(m.addRule(a<uint32_t>()));
  (void)m.include(a<SourceSet>(), a<AnnotationId>(), a<SetVarId>());
  (void)m.include(a<SourceSet>(), a<AnnotationId>(), a<SinkId>());
  (void)m.include(a<SetVarId>(), a<AnnotationId>(), a<SetVarId>());
  (void)m.include(a<SetVarId>(), a<AnnotationId>(), a<SinkId>());
  (void)m.include(a<const Term &>(), a<AnnotationId>(), a<const Term &>());
  is<bool>(m.close(a<llvm::function_ref<bool (uint64_t)>>()));
  is<bool>(m.close());
  is<bool>(c.isConsistent());
  is<LeastSolution>(m.getLeastSolution(a<SetVarId>()));
  is<SourceSet>(m.makeSet(a<llvm::ArrayRef<SourceId>>()));
  is<SourceSet>(m.unite(a<SourceSet>(), a<SourceSet>()));
  is<size_t>(c.count(a<SourceSet>()));
  is<llvm::SmallVector<SourceId>>(c.getMembers(a<SourceSet>()));
  is<uint64_t>(c.getNumEdges());
}
static void useConstraintPTAPassOptions(ConstraintPTAPassOptions &m, const ConstraintPTAPassOptions &c) {
  is<Sensitivity &>(m.annotations);
  is<unsigned int &>(m.maxInstances);
  is<bool &>(m.totalOrder);
  is<llvm::SmallVector<std::string> &>(m.entries);
  is<uint64_t &>(m.memoryLimit);
  is<unsigned int &>(m.timeLimit);
  is<bool &>(m.print);
  (void)ConstraintPTAPassOptions{.annotations = a<Sensitivity>(), .maxInstances = a<unsigned int>(), .totalOrder = a<bool>(), .entries = a<llvm::SmallVector<std::string>>(), .memoryLimit = a<uint64_t>(), .timeLimit = a<unsigned int>(), .print = a<bool>()};
}
static void useSideEffectsPassOptions(SideEffectsPassOptions &m, const SideEffectsPassOptions &c) {
  is<bool &>(m.print);
}
static void useModifiedSet(ModifiedSet &m, const ModifiedSet &c) {
  is<bool &>(m.isUnbounded);
  is<bool &>(m.hasStatics);
  is<ObjectSet &>(m.objects);
  is<bool>(c.isEmpty());
  (void)ModifiedSet{.isUnbounded = a<bool>(), .hasStatics = a<bool>(), .objects = a<ObjectSet>()};
}
static void useSideEffects(SideEffects &m, const SideEffects &c) {
  (void)SideEffects(a<const WholeProgram &>());
  is<ModifiedSet>(m.getModified(a<const Flow &>()));
  is<ModifiedSet>(m.getModified(a<const Flow &>(), a<const FlowInstr &>()));
  is<std::optional<CallWrites>>(m.getWrites(a<const Flow &>(), a<const FlowInstr &>()));
}
extern "C" void useConstraintsTarget() {
  (void)Sensitivity::None;
  (void)Sensitivity::Fields;
  (void)Sensitivity::Objects;
  (void)Sensitivity::ObjectsFull;
  useAnnotatedOptions(a<AnnotatedOptions &>(), a<AnnotatedOptions &>());
  is<std::optional<Solution>>(jvm::solveAnnotated(a<ConstraintSystem &>(), a<const AnnotatedOptions &>()));
  (void)sizeof(MatchKey);
  useLabelAnnotation(a<LabelAnnotation &>(), a<LabelAnnotation &>());
  useContextAnnotation(a<ContextAnnotation &>(), a<ContextAnnotation &>());
  (void)sizeof(AnnotationId);
  is<const AnnotationId>(emptyAnnotation);
  useAnnotationDomain(a<AnnotationDomain &>(), a<AnnotationDomain &>());
  (void)sizeof(SetVarId);
  (void)sizeof(ConstructorId);
  (void)sizeof(SourceId);
  (void)sizeof(SinkId);
  (void)Variance::Covariant;
  (void)Variance::Contravariant;
  useTerm(a<Term &>(), a<Term &>());
  useSourceSet(a<SourceSet &>(), a<SourceSet &>());
  useClosureRules(a<ClosureRules &>(), a<ClosureRules &>());
  useInclusionSolver(a<InclusionSolver &>(), a<InclusionSolver &>());
  useConstraintPTAPassOptions(a<ConstraintPTAPassOptions &>(), a<ConstraintPTAPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createConstraintPTAPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createConstraintPTAPass(a<ConstraintPTAPassOptions>()));
  useSideEffectsPassOptions(a<SideEffectsPassOptions &>(), a<SideEffectsPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createSideEffectsPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createSideEffectsPass(a<SideEffectsPassOptions>()));
  (void)jvm::registerConstraintPTAPass();
  (void)jvm::registerConstraintPTAPassPass();
  (void)jvm::registerSideEffectsPass();
  (void)jvm::registerSideEffectsPassPass();
  (void)jvm::registerConstraintsPasses();
  useModifiedSet(a<ModifiedSet &>(), a<ModifiedSet &>());
  useSideEffects(a<SideEffects &>(), a<SideEffects &>());
}

// JVM::Demand

static void useDemandOptions(DemandOptions &m, const DemandOptions &c) {
  is<unsigned int &>(m.budget);
  is<unsigned int &>(m.passes);
  is<bool &>(m.refine);
  is<bool &>(m.share);
  (void)DemandOptions{.budget = a<unsigned int>(), .passes = a<unsigned int>(), .refine = a<bool>(), .share = a<bool>()};
}
static void usePathStep(PathStep &m, const PathStep &c) {
  using Kind = PathStep::Kind;
  (void)PathStep::Kind::Allocation;
  (void)PathStep::Kind::UnreadCode;
  (void)PathStep::Kind::Assignment;
  (void)PathStep::Kind::Parameter;
  (void)PathStep::Kind::Return;
  (void)PathStep::Kind::Field;
  (void)PathStep::Kind::Match;
  is<Kind &>(m.kind);
  is<PointerId &>(m.pointer);
  is<CallId &>(m.call);
  is<SlotId &>(m.slot);
  (void)PathStep{.kind = a<Kind>(), .pointer = a<PointerId>(), .call = a<CallId>(), .slot = a<SlotId>()};
}
static void useDemandAnswer(DemandAnswer &m, const DemandAnswer &c) {
  using Outcome = DemandAnswer::Outcome;
  (void)DemandAnswer::Outcome::Proved;
  (void)DemandAnswer::Outcome::Unprovable;
  (void)DemandAnswer::Outcome::OutOfBudget;
  (void)DemandAnswer::Outcome::OutOfPasses;
  is<Outcome &>(m.outcome);
  is<unsigned int &>(m.passes);
  is<unsigned int &>(m.nodes);
  is<ObjectId &>(m.offender);
  is<std::vector<PathStep> &>(m.path);
  is<SmallVector<ObjectSet::Word, 0> &>(m.words);
  is<bool>(c.isProved());
  is<ObjectSet>(c.getObjects());
  (void)DemandAnswer{.outcome = a<Outcome>(), .passes = a<unsigned int>(), .nodes = a<unsigned int>(), .offender = a<ObjectId>(), .path = a<std::vector<PathStep>>(), .words = a<SmallVector<ObjectSet::Word, 0>>()};
}
static void useDemandQuery(DemandQuery &m, const DemandQuery &c) {
  is<PointerId &>(m.pointer);
  is<const Class * &>(m.type);
  is<const Call * &>(m.call);
  (void)DemandQuery{.pointer = a<PointerId>(), .type = a<const Class *>(), .call = a<const Call *>()};
}
static void useDemandAnalysis(DemandAnalysis &m, const DemandAnalysis &c) {
  (void)DemandAnalysis(a<const WholeProgram &>(), a<DemandOptions>());
  (void)DemandAnalysis(a<const WholeProgram &>());
  is<DemandAnswer>(c.answer(a<const DemandQuery &>()));
  is<DemandAnswer>(c.findPointsTo(a<const Method &>(), a<VarId>()));
  is<std::vector<DemandAnswer>>(m.answerAll(a<ArrayRef<DemandQuery>>()));
  is<DemandAnswer>(c.proveNoAlias(a<ArrayRef<PointerId>>(), a<ArrayRef<PointerId>>()));
  is<bool>(c.isFactory(a<const Method &>()));
  is<DemandAnswer>(c.proveDisjointResults(a<const Method &>()));
}
static void useDemandPTAPassOptions(DemandPTAPassOptions &m, const DemandPTAPassOptions &c) {
  is<unsigned int &>(m.budget);
  is<unsigned int &>(m.passes);
  is<bool &>(m.refine);
  is<bool &>(m.share);
  is<llvm::SmallVector<std::string> &>(m.clients);
  is<llvm::SmallVector<std::string> &>(m.entries);
  is<llvm::SmallVector<std::string> &>(m.pointsTo);
  is<llvm::SmallVector<std::string> &>(m.alias);
  is<bool &>(m.printAnswers);
  (void)DemandPTAPassOptions{.budget = a<unsigned int>(), .passes = a<unsigned int>(), .refine = a<bool>(), .share = a<bool>(), .clients = a<llvm::SmallVector<std::string>>(), .entries = a<llvm::SmallVector<std::string>>(), .pointsTo = a<llvm::SmallVector<std::string>>(), .alias = a<llvm::SmallVector<std::string>>(), .printAnswers = a<bool>()};
}
extern "C" void useDemandTarget() {
  useDemandOptions(a<DemandOptions &>(), a<DemandOptions &>());
  usePathStep(a<PathStep &>(), a<PathStep &>());
  useDemandAnswer(a<DemandAnswer &>(), a<DemandAnswer &>());
  useDemandQuery(a<DemandQuery &>(), a<DemandQuery &>());
  useDemandAnalysis(a<DemandAnalysis &>(), a<DemandAnalysis &>());
  is<llvm::Expected<SmallVector<PointerId>>>(jvm::findVariable(a<const WholeProgram &>(), a<StringRef>()));
  (void)jvm::printPath(a<raw_ostream &>(), a<const JavaConstraints &>(), a<const DemandAnswer &>());
  useDemandPTAPassOptions(a<DemandPTAPassOptions &>(), a<DemandPTAPassOptions &>());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDemandPTAPass());
  is<std::unique_ptr<mlir::Pass>>(jvm::createDemandPTAPass(a<DemandPTAPassOptions>()));
  (void)jvm::registerDemandPTAPass();
  (void)jvm::registerDemandPTAPassPass();
  (void)jvm::registerDemandPasses();
}
