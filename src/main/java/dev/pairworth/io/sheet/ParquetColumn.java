package dev.pairworth.io.sheet;

import dev.pairworth.text.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** One flat column of a Parquet file, as text. It reads nothing until a cell is asked for, and only moves forwards. */
final class ParquetColumn {
    private static final long JULIAN_EPOCH = 2_440_588;

    private final SchemaElement field;
    private final ZoneId zone;
    private final LogicalType logical;
    private final ColumnDescriptor descriptor;
    private final IntFunction<ParquetPages> pages;
    private @Nullable ColumnReader reader;
    private int group = -1;
    private long row;
    private @Nullable String cell;

    /** The function gives its pages in a row group. */
    ParquetColumn(SchemaElement field, ZoneId zone, IntFunction<ParquetPages> pages) {
        this.zone = zone;
        this.field = field;
        this.pages = pages;
        logical = field.isSetLogicalType() ? field.getLogicalType() : new LogicalType();
        String kind = field.getType().name();
        descriptor = new ColumnDescriptor(
                new String[] {field.getName()},
                new PrimitiveType(
                        Type.Repetition.OPTIONAL,
                        PrimitiveType.PrimitiveTypeName.valueOf(kind.equals("BYTE_ARRAY") ? "BINARY" : kind),
                        field.getType_length(),
                        field.getName()),
                0,
                field.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
    }

    String name() {
        return field.getName();
    }

    String at(int wantedGroup, long wantedRow) {
        if (reader == null || group != wantedGroup) {
            reader = new ColumnReaderImpl(descriptor, pages.apply(wantedGroup), new PrimitiveConverter() {}, null);
            group = wantedGroup;
            row = 0;
            cell = null;
        }
        for (; row < wantedRow; row++) {
            if (cell == null && isPresent(reader)) {
                reader.skip();
            }
            reader.consume();
            cell = null;
        }
        if (cell == null) {
            cell = isPresent(reader) ? text(reader) : "";
        }
        return cell;
    }

    private boolean isPresent(ColumnReader values) {
        return values.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel();
    }

    private String text(ColumnReader values) {
        return switch (field.getType()) {
            case BOOLEAN -> Boolean.toString(values.getBoolean());
            case INT32 -> whole(isUnsigned() ? Integer.toUnsignedLong(values.getInteger()) : values.getInteger());
            case INT64 -> isUnsigned() ? Long.toUnsignedString(values.getLong()) : whole(values.getLong());
            case INT96 -> julian(values.getBinary().toByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN));
            case FLOAT -> real(Double.parseDouble(Float.toString(values.getFloat())));
            case DOUBLE -> real(values.getDouble());
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(values.getBinary());
        };
    }

    /** The nanoseconds of a day in UTC, and then its Julian number. */
    private String julian(ByteBuffer time) {
        Instant midnight = Instant.EPOCH.plus(time.getInt(Long.BYTES) - JULIAN_EPOCH, ChronoUnit.DAYS);
        return LocalDate.ofInstant(midnight.plusNanos(time.getLong(0)), zone).toString();
    }

    private boolean isUnsigned() {
        return logical.isSetINTEGER()
                ? !logical.getINTEGER().isIsSigned()
                : is(ConvertedType.UINT_32) || is(ConvertedType.UINT_64);
    }

    private String whole(long value) {
        if (logical.isSetDATE() || is(ConvertedType.DATE)) {
            return LocalDate.ofEpochDay(value).toString();
        }
        if (logical.isSetTIMESTAMP() || is(ConvertedType.TIMESTAMP_MILLIS) || is(ConvertedType.TIMESTAMP_MICROS)) {
            TimeUnit unit = logical.isSetTIMESTAMP() ? logical.getTIMESTAMP().getUnit() : new TimeUnit();
            long perSecond = unit.isSetNANOS()
                    ? 1_000_000_000
                    : unit.isSetMICROS() || is(ConvertedType.TIMESTAMP_MICROS) ? 1_000_000 : 1000;
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    Instant.ofEpochSecond(Math.floorDiv(value, perSecond)).atZone(zone));
        }
        return isDecimal() ? decimal(BigInteger.valueOf(value)) : Long.toString(value);
    }

    private String bytes(Binary value) {
        if (isDecimal()) {
            return decimal(new BigInteger(value.getBytes()));
        }
        if (logical.isSetUUID()) {
            ByteBuffer bits = ByteBuffer.wrap(value.getBytes());
            return new UUID(bits.getLong(), bits.getLong()).toString();
        }
        if (logical.isSetFLOAT16()) {
            int bits = value.get2BytesLittleEndian();
            int exponent = bits >> 10 & 31;
            return exponent == 31
                    ? ""
                    : real((bits < 0 ? -1 : 1)
                            * Math.scalb((bits & 1023) + (exponent == 0 ? 0.0 : 1024.0), Math.max(exponent, 1) - 25));
        }
        return field.getType_length() > 0
                        && descriptor.getPrimitiveType().getPrimitiveTypeName()
                                != PrimitiveType.PrimitiveTypeName.BINARY
                ? HexFormat.of().formatHex(value.getBytes())
                : value.toStringUsingUTF8();
    }

    private boolean isDecimal() {
        return logical.isSetDECIMAL() || is(ConvertedType.DECIMAL);
    }

    private String decimal(BigInteger unscaled) {
        int scale = logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : field.getScale();
        return new BigDecimal(unscaled, scale).toString();
    }

    private boolean is(ConvertedType type) {
        return field.getConverted_type() == type;
    }

    private static String real(double value) {
        return Double.isNaN(value) ? "" : Words.exact(value);
    }
}
